#include <algorithm>
#include <optional>
#include <utility>

#include "models/at_facility/definition.hpp"
#include "models/at_facility/design_cost.hpp"
#include "models/at_facility/paths/separator.hpp"
#include "models/at_facility/paths/trip_lists.hpp"
#include "models/at_facility/search.hpp"
#include "models/at_facility/stars/star_ascent.hpp"
#include "models/at_facility/zones/zone_search.hpp"
#include "models/kit/blackout.hpp"
#include "models/kit/site_structure.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/locality.hpp"

namespace withstand::at_facility {
namespace {

/// Where every trip is possible and a penalty makes the longest worth the risk, all sites are
/// tried.
PenaltySplit split_penalties(const Problem& problem, std::span<const Index> customers) {
  Blackout blackout;
  double most_failure = 0;
  for (Index j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    if (site.status == SiteStatus::closed || site.failure_probability == 1) continue;
    blackout.sites.push_back(j);
    most_failure = std::max(most_failure, site.failure_probability);
  }
  const bool complete =
      problem.costs.all_finite() && problem.site_costs->all_finite() && !blackout.sites.empty();
  const double longest = std::max(problem.costs.ceiling(), problem.site_costs->ceiling());
  const double enough = complete ? longest / (1 - most_failure) : infinity;
  PenaltySplit split;
  for (const Index row : customers) {
    const Customer& customer = problem.customers[row];
    split.penalties.push_back(std::min(customer.penalty, enough));
    blackout.cost += customer.demand * (customer.penalty - split.penalties.back());
  }
  if (blackout.cost > 0) split.blackouts.push_back(std::move(blackout));
  return split;
}

class PathOracle final : public engine::Oracle {
 public:
  PathOracle(const Problem& problem, Monitor* monitor)
      : Oracle(structure_of_sites(problem)),
        problem_(problem),
        monitor_(monitor),
        states_(states_of(problem)),
        split_(split_penalties(problem, customers_by_locality(problem))) {
    structure_.customers = structure_.shared_terms = split_.blackouts.size();
    for (const Customer& customer : problem.customers) {
      if (customer.demand == 0) continue;
      ++structure_.customers;
      structure_.ceiling += customer.demand * customer.penalty;
    }
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& /*query*/) const override {
    const CostRange range =
        cost_range(problem_, selection, steps_.value_or(steps_for_proof), monitor_);
    const Enclosure price =
        Enclosure::between(range.exact ? range.achieved : range.least, range.achieved);
    if (!steps_)
      steps_ =
          price.least < price.cost && monitor_ != nullptr ? steps_without_proof : steps_for_proof;
    return price;
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return with_blackouts(at_facility::make_separator(trip_lists(), split_.penalties), split_,
                          states_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return stride == 1 ? at_facility::make_search(problem_, monitor_) : nullptr;
  }

  engine::Devices make_devices() override {
    const auto make = [this](const engine::Selection& start, double cost) {
      return make_star_ascent(trip_lists(), split_, start, cost);
    };
    engine::Devices devices;
    if (suits_stars(problem_))
      devices.ascent = {stars_device, engine::AscentDevice::Role::beyond_master, make};
    devices.scheduled.push_back(make_zones_device(problem_, structure_));
    return devices;
  }

  void retire(std::span<const engine::Decision> decisions) override {
    trip_lists().retire(decisions);
  }

 private:
  /// Local search alone does without it.
  TripLists& trip_lists() { return trip_lists_ ? *trip_lists_ : trip_lists_.emplace(problem_); }

  const Problem& problem_;
  Monitor* monitor_;
  /// If the first design cannot be priced exactly, the others are not worth the wait. They may be
  /// priced side by side, so only the first decides.
  mutable std::optional<std::size_t> steps_;
  std::vector<State> states_;
  PenaltySplit split_;
  std::optional<TripLists> trip_lists_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run) {
  // Where no site fails nobody travels on, and the two models are one.
  if (!sites_can_fail(problem)) return definition_of(Model::backup).make_oracle(problem, run);
  return std::make_unique<PathOracle>(problem, run);
}

}  // namespace withstand::at_facility
