#include "models/at_facility/zones/few_sites.hpp"

#include <algorithm>
#include <cmath>

namespace withstand::at_facility {
namespace {

/// For the dense tables.
constexpr double most_zoned_pairs = 1e6;
constexpr std::size_t most_zoned_candidates = 1000;

// The tree's work, in the units of ZoneBound: so much a round for each pair of a customer and a
// site. What is still to come grows with the square of the gap, up to a limit.
constexpr double work_of_round = 600;
constexpr double easy_gap = 0.01;
constexpr double hopeless_gap = 0.1;
// Before the root: its rounds, and its gap as a share of the incumbent's least probability of
// failure.
constexpr std::size_t likely_rounds = 8;
constexpr double likely_gap_of_failure = 0.4;
// A search that is stopped has no bound to show, so the root waits only for so much work, or for so
// much of it a second that is left.
constexpr double most_work_before_root = 4e9;
constexpr double work_a_second_left = 2e8;

// A search takes at least the first for each candidate, times the second for each open site.
constexpr double least_work = 400;
constexpr double least_growth = 2.7;
/// An estimate can be so many times too low.
constexpr double estimate_error = 3;
/// It is made again once the cutoff has fallen by this share.
constexpr double stale_estimate = 0.002;

double likely_gap(const Problem& problem, const engine::Incumbent& incumbent) {
  double least = 1;
  double most = 0;
  double all_fail = 1;
  for (const Index site : incumbent.selection()) {
    const double failure = problem.sites[site].failure_probability;
    least = std::min(least, failure);
    most = std::max(most, failure);
    all_fail *= failure;
  }
  const UnitCosts& trips = *problem.site_costs;
  double blackout = 0;
  for (const Customer& customer : problem.customers) {
    if (customer.demand == 0) continue;
    // A covering problem: it matters more that a second site is in reach than how far it is.
    if (!trips.all_finite() && most * customer.penalty > trips.ceiling()) return hopeless_gap;
    blackout += all_fail * customer.demand * customer.penalty;
  }
  // The LP has no trouble with the cost of all sites being down.
  return likely_gap_of_failure * least * (1 - blackout / incumbent.cost());
}

}  // namespace

FewSites::FewSites(const Problem& problem, const engine::Structure& structure)
    : problem_(problem),
      domain_(whole_domain(structure)),
      pairs_(static_cast<double>(structure.customers) * problem.sites.size()),
      count_(std::max<std::size_t>(
          domain_.fewest_sites, std::ranges::count(domain_.decisions, engine::Decision::bought))) {}

double FewSites::work_allowed(double bound, std::size_t rounds, const engine::Incumbent& incumbent,
                              const Monitor& monitor) const {
  const auto work_of_tree = [&](double gap) {
    const double growth = std::min(gap, hopeless_gap) / easy_gap;
    return work_of_round * pairs_ * std::max(rounds, likely_rounds) * growth * growth;
  };
  if (rounds > 0) return work_of_tree(1 - bound / incumbent.cost());
  const double gap = std::max(easy_gap, likely_gap(problem_, incumbent));
  return std::min(
      {work_of_tree(gap), most_work_before_root, work_a_second_left * monitor.seconds_left()});
}

bool FewSites::fits(std::size_t count, double allowed, double threshold, Monitor& monitor) {
  if (count > most_zoned_sites ||
      least_work * problem_.sites.size() * std::pow(least_growth, count) > allowed) {
    return false;
  }
  if (!tables_) tables_.emplace(problem_);
  if (count != estimate_.count || threshold < (1 - stale_estimate) * estimate_.threshold) {
    ZoneSearch trial(*tables_, zones_of(domain_.decisions, count));
    estimate_ = {count, threshold, trial.estimate(threshold, monitor)};
  }
  return estimate_.work <= allowed;
}

std::size_t FewSites::settle(double bound, std::size_t rounds, engine::Incumbent& incumbent,
                             engine::Cutoff& cutoff, Monitor& monitor) {
  if (pairs_ > most_zoned_pairs || problem_.sites.size() > most_zoned_candidates) return count_;
  const double allowed = work_allowed(bound, rounds, incumbent, monitor);
  while (count_ <= domain_.most_sites) {
    // Lower counts are worth settling only if the incumbent's can be.
    const std::size_t hardest = std::max(count_, incumbent.selection().size());
    if (!fits(hardest, allowed, cutoff.threshold(), monitor)) break;
    if (!search_) search_.emplace(*tables_, zones_of(domain_.decisions, count_));
    if (!search_->advance(estimate_error * allowed, incumbent, cutoff, monitor)) break;
    search_.reset();
    // The LP may rule out all higher counts at once.
    if (count_++ > incumbent.selection().size() + 1) break;
  }
  return count_;
}

}  // namespace withstand::at_facility
