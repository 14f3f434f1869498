#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "models/at_facility/definition.hpp"
#include "models/at_facility/formulations/trips.hpp"
#include "problem/checks.hpp"
#include "withstand/error.hpp"

namespace withstand::at_facility {
namespace {

using RowsBySite = std::vector<std::vector<lp::Term>>;

double common_probability(const Problem& problem, const std::vector<std::size_t>& failing) {
  if (failing.empty()) return 0;
  const Site& first = problem.sites[failing.front()];
  for (const std::size_t j : failing) {
    const Site& site = problem.sites[j];
    if (site.failure_probability == first.failure_probability) continue;
    throw InputError(fmt::format(
        "the f2 formulation needs one failure probability for all sites that can fail, but {} has "
        "{} and {} has {}. Use f1 or the default method, or set --failure-prob.",
        label_of(first), first.failure_probability, label_of(site), site.failure_probability));
  }
  return first.failure_probability;
}

/// A customer's path, a level at a time.
class LevelledPath {
 public:
  LevelledPath(lp::Program& program, const Problem& problem, const Customer& customer)
      : program_(program),
        problem_(problem),
        customer_(customer),
        entered_(problem.sites.size()),
        left_(problem.sites.size()),
        waiting_(problem.sites.size()) {}

  void add_level(const std::vector<Trip>& trips, double probability) {
    const std::string level = std::to_string(++levels_);
    RowsBySite balance = std::exchange(waiting_, RowsBySite(waiting_.size()));
    std::vector<lp::Term> start;
    for (const Trip& trip : trips) {
      const int y = program_.add({trip_name(problem_, "plan", trip, {customer_.id, level}),
                                  customer_.demand * probability * trip.cost, 0, 1, true});
      if (trip.from == Trip::no_site) {
        start.push_back({y, 1});
      } else {
        balance[trip.from].push_back({y, 1});
        left_[trip.from].push_back({y, 1});
      }
      if (trip.to == Trip::no_site) continue;
      entered_[trip.to].push_back({y, 1});
      if (problem_.sites[trip.to].failure_probability > 0) waiting_[trip.to].push_back({y, -1});
    }
    if (levels_ == 1) program_.add_row(mip_name("path_starts", {customer_.id}), 1, 1, start);
    for (std::size_t j = 0; j < balance.size(); ++j) {
      if (balance[j].empty()) continue;
      program_.add_row(mip_name("path_goes_on", {customer_.id, level, problem_.sites[j].id}), 0, 0,
                       balance[j]);
    }
  }

  void forbid_repeats() {
    for (std::size_t j = 0; j < entered_.size(); ++j) {
      const std::vector<std::string_view> pair{customer_.id, problem_.sites[j].id};
      if (!left_[j].empty())
        program_.add_row(mip_name("leaves_once", pair), -infinity, 1, left_[j]);
      if (entered_[j].empty()) continue;
      entered_[j].push_back({static_cast<int>(j), -1});
      program_.add_row(mip_name("if_open", pair), -infinity, 0, entered_[j]);
    }
  }

 private:
  lp::Program& program_;
  const Problem& problem_;
  const Customer& customer_;
  std::size_t levels_ = 0;
  RowsBySite entered_, left_;
  /// The last level's arrivals at sites that can fail.
  RowsBySite waiting_;
};

}  // namespace

Mip build_f2(const Problem& problem, Monitor& monitor) {
  const std::vector<std::size_t> failing = failing_sites(problem);
  const double failure = common_probability(problem, failing);
  const std::size_t most_sites = problem.facilities.value_or(problem.sites.size());
  const std::size_t most_failures = std::min(most_sites, failing.size());
  const double variables = (1.0 + static_cast<double>(most_failures) * failing.size()) *
                           (problem.sites.size() + 1.0) * problem.customers.size();
  require_fits("f2", variables, 4 * variables);

  Mip mip = mip_of_sites(problem);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    monitor.throw_if_stopped();
    const Customer& customer = problem.customers[i];
    if (customer.demand == 0) continue;
    LevelledPath path(mip.program, problem, customer);
    path.add_level(first_trips(problem, i), 1);
    std::vector<Trip> trips = onward_trips(problem, customer.penalty);
    double probability = 1;
    for (std::size_t failed = 1; failed <= most_failures; ++failed) {
      // The last trip must end the path.
      std::erase_if(trips, [&](const Trip& trip) {
        return failed == most_failures && trip.to != Trip::no_site &&
               (failed == most_sites || problem.sites[trip.to].failure_probability > 0);
      });
      monitor.throw_if_stopped();
      probability *= failure;
      path.add_level(trips, probability);
    }
    path.forbid_repeats();
  }
  return mip;
}

}  // namespace withstand::at_facility
