#include <algorithm>
#include <cmath>
#include <optional>

#include "models/at_facility/definition.hpp"
#include "models/at_facility/zones/zone_search.hpp"

namespace withstand::at_facility {
namespace {

constexpr double most_zoned_pairs = 1e6;  ///< Of a customer and a site, in the dense tables.
constexpr std::size_t most_zoned_candidates = 1000;  ///< For the table from site to site.

constexpr double work_of_round = 600;          ///< Of the tree, for each pair.
constexpr double easy_gap = 0.01;              ///< The tree's work to come goes as (gap / this)².
constexpr double hopeless_gap = 0.1;           ///< Wider gaps count as this.
constexpr std::size_t likely_rounds = 8;       ///< Of the root, before it is solved.
constexpr double likely_gap_of_failure = 0.4;  ///< Its gap, over the least failure probability.
constexpr double most_work_before_root = 4e9;  ///< As a search that is stopped has no bound.
constexpr double work_a_second_left = 2e8;     ///< The same, under a time limit.

constexpr double least_work = 400;        ///< Of a zone search, for each candidate.
constexpr double least_growth = 2.7;      ///< Its factor for each open site.
constexpr double estimate_error = 3;      ///< An estimate can be so many times too low.
constexpr double stale_estimate = 0.002;  ///< Once the cutoff has fallen by this share.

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

class ZonesDevice final : public engine::Device {
 public:
  ZonesDevice(const Problem& problem, const engine::Structure& structure)
      : problem_(problem),
        domain_(whole_domain(structure)),
        pairs_(static_cast<double>(structure.customers) * problem.sites.size()),
        count_(std::max<std::size_t>(
            domain_.fewest_sites,
            std::ranges::count(domain_.decisions, engine::Decision::bought))) {}

  std::string_view name() const override { return zones_device; }

  double share(const engine::TreeState& tree) const override {
    // The bound of an unfinished root says nothing of the tree.
    if (!tree.bound || !tree.incumbent.found() || tree.root != nullptr) return 0;
    if (pairs_ > most_zoned_pairs || problem_.sites.size() > most_zoned_candidates) return 0;
    const double ahead = work_ahead_of(tree);
    return may_fit(tree, ahead) ? estimate_error * ahead / tree.work : 0;
  }

  bool run(engine::Turn& turn) override {
    const double ahead = work_ahead_of(turn.tree);
    const std::size_t first = count_;
    while (may_fit(turn.tree, ahead) && estimate(turn.tree) <= ahead) {
      if (!search_) search_.emplace(*tables_, zones_of(domain_.decisions, count_));
      if (!search_->advance(turn)) break;
      bound_ = std::min(bound_, search_->bound());
      search_.reset();
      // The LP may rule out all higher counts at once.
      if (count_++ > turn.tree.incumbent.selection().size() + 1) break;
    }
    if (count_ > first) turn.prove(bound_, {domain_.decisions, 0, count_ - 1});
    return false;
  }

 private:
  /// What the tree is likely to need.
  double work_ahead_of(const engine::TreeState& tree) const {
    const auto work_at = [&](double gap) {
      const double growth = std::min(gap, hopeless_gap) / easy_gap;
      return work_of_round * pairs_ * std::max(tree.rounds, likely_rounds) * growth * growth;
    };
    if (tree.rounds > 0) return work_at(1 - tree.bound.value_or(0) / tree.incumbent.cost());
    const double gap = std::max(easy_gap, likely_gap(problem_, tree.incumbent));
    return std::min(
        {work_at(gap), most_work_before_root, work_a_second_left * tree.monitor.seconds_left()});
  }

  /// Lower counts are worth settling only if the incumbent's can be.
  std::size_t hardest_count(const engine::TreeState& tree) const {
    return std::max(count_, tree.incumbent.selection().size());
  }

  bool may_fit(const engine::TreeState& tree, double work) const {
    const std::size_t count = hardest_count(tree);
    return count_ <= domain_.most_sites && count <= most_zoned_sites &&
           least_work * problem_.sites.size() * std::pow(least_growth, count) <= work;
  }

  double estimate(const engine::TreeState& tree) {
    const std::size_t count = hardest_count(tree);
    const double threshold = tree.cutoff.threshold();
    if (!tables_) tables_.emplace(problem_);
    if (count != estimate_.count || threshold < (1 - stale_estimate) * estimate_.threshold) {
      ZoneSearch trial(*tables_, zones_of(domain_.decisions, count));
      estimate_ = {count, threshold, trial.estimate(threshold, tree.monitor)};
    }
    return estimate_.work;
  }

  const Problem& problem_;
  engine::Domain domain_;
  double pairs_;
  /// All designs of fewer sites are settled, and none costs less than `bound_`.
  std::size_t count_;
  double bound_ = infinity;
  std::optional<ZoneTables> tables_;
  /// For that count. It may have been left unfinished.
  std::optional<ZoneSearch> search_;
  struct {
    std::size_t count = 0;
    double threshold = infinity;
    double work = infinity;
  } estimate_;
};

}  // namespace

std::unique_ptr<engine::Device> make_zones_device(const Problem& problem,
                                                  const engine::Structure& structure) {
  return std::make_unique<ZonesDevice>(problem, structure);
}

}  // namespace withstand::at_facility
