#include "models/capacitated/goal_pricing.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "models/capacitated/chain/pricing.hpp"
#include "models/capacitated/checks.hpp"
#include "models/capacitated/definition.hpp"
#include "problem/checks.hpp"
#include "problem/goal.hpp"
#include "problem/supply_chain.hpp"
#include "problem/transforms.hpp"
#include "support/cancel.hpp"

namespace withstand::capacitated {
namespace {

/// `posed` must serve all demand.
bool finds_room(const Problem& posed, const Design& design, Monitor& monitor) {
  if (is_chain(posed)) return keeps_chain(posed, design);
  if (shortfall_at(posed, design.open, "")) return false;
  return !posed.single_source ||
         price_routing(posed, {.open = design.open}, monitor).costs.total() < infinity;
}

Problem within(Problem problem, double radius) {
  problem.costs = problem.costs.within(radius);
  return problem;
}

/// The expected shares are those of `mean`, and the everyday ones those of `everyday`.
Assignment merged(Assignment everyday, const Assignment& mean) {
  for (Service& service : everyday.sites) service.probability = 0;
  for (const Service& service : mean.sites) {
    auto own = std::ranges::find(everyday.sites, service.site, &Service::site);
    if (own == everyday.sites.end()) own = everyday.sites.insert(own, service);
    own->probability = service.probability;
  }
  everyday.everyday_shares.resize(everyday.sites.size());
  everyday.unserved_probability = mean.unserved_probability;
  return everyday;
}

SourceUse merged(SourceUse everyday, const SourceUse& mean) {
  const auto lane_of = [](const InboundFlow& flow) {
    return std::tuple(flow.supply, flow.site, flow.product);
  };
  for (InboundFlow& flow : everyday.flows) flow.expected = 0;
  for (const InboundFlow& flow : mean.flows) {
    auto own = std::ranges::lower_bound(everyday.flows, lane_of(flow), {}, lane_of);
    if (own == everyday.flows.end() || lane_of(*own) != lane_of(flow))
      own = everyday.flows.insert(own, {flow.site, flow.supply, flow.product});
    own->expected = flow.expected;
  }
  return everyday;
}

/// The routing with the shortest trips in all need not have the shortest longest one.
Pricing price_for_radius(const Problem& problem, const Design& design, Monitor& monitor) {
  Pricing mean = price_routing(problem, {design.open, {}, {}, {}, design.open_sources}, monitor);
  Problem kept = problem;
  if (!mean.not_kept.empty()) (kept = without_floors(std::move(kept))).promise.reset();
  const double radius = least_radius(kept, design, monitor);
  if (radius == infinity)
    return {.costs = {.penalty = infinity}, .reason = "not all demand finds room, at any distance"};
  Problem calm = within(without_failures(std::move(kept)), radius);
  for (Customer& customer : calm.customers) customer.penalty = infinity;
  Pricing everyday = price_routing(calm, {design.open, {}, {}, {}, design.open_sources}, monitor);
  everyday.goal_value = Enclosure::exactly(radius);
  if (everyday.promise) everyday.promise->last_point_cost = 0;
  for (CapacityUse& use : everyday.capacity_use) use.unit_saving.reset();
  if (!mean.not_kept.empty())
    std::tie(everyday.not_kept, everyday.promise) = std::tie(mean.not_kept, mean.promise);
  if (!sites_can_fail(problem)) return everyday;
  for (std::size_t i = 0; i < mean.assignments.size(); ++i)
    everyday.assignments[i] = merged(std::move(everyday.assignments[i]), mean.assignments[i]);
  for (std::size_t k = 0; k < mean.source_use.size(); ++k)
    everyday.source_use[k] = merged(std::move(everyday.source_use[k]), mean.source_use[k]);
  return everyday;
}

}  // namespace

double least_radius(const Problem& problem, const Design& design, Monitor& monitor) {
  std::vector<double> radii{0};
  double least = 0;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    if (problem.customers[i].demand == 0) continue;
    double nearest = infinity;
    for (const std::size_t j : design.open)
      nearest = std::min(nearest, radii.emplace_back(problem.costs.distance(i, j)));
    least = std::max(least, nearest);
  }
  std::erase_if(radii, [&](double radius) { return radius < least || radius == infinity; });
  std::ranges::sort(radii);
  const Problem posed = posed_for_count(problem, true);
  const auto found = std::ranges::partition_point(radii, [&](double radius) {
    cancel_point();
    return !finds_room(within(posed, radius), design, monitor);
  });
  return found == radii.end() ? infinity : *found;
}

Pricing price_for_goal(const Problem& problem, const Design& design, Monitor& monitor) {
  const GoalDefinition& goal = goal_of(problem);
  if (goal.finds_reach) return price_for_radius(problem, design, monitor);
  Pricing pricing = price_routing(problem, design, monitor);
  if (pricing.promise) pricing.promise->last_point_cost = 0;
  for (CapacityUse& use : pricing.capacity_use) use.unit_saving.reset();
  pricing.inbound_costs.clear();
  if (goal.counts_sites) {
    // Only a promise makes the count rest on the outcomes.
    if (!problem.promise) pricing.standard_error.reset();
    if (pricing.standard_error) pricing.standard_error = 0;
    pricing.goal_value = Enclosure::exactly(design.open.size());
    if (pricing.standard_error) pricing.goal_value->most = infinity;
    if (!problem.promise && pricing.not_kept.empty() &&
        !finds_room(posed_for_count(problem, true), design, monitor))
      pricing.not_kept.emplace_back("not all demand finds room within the reach");
    return pricing;
  }
  const Pricing posed = price_routing(posed_for_coverage(problem), design, monitor);
  pricing.goal_value = posed.enclosure();
  pricing.standard_error = posed.standard_error;
  pricing.unproven = posed.unproven;
  if (pricing.promise && posed.promise)
    pricing.promise->last_point_cost = posed.promise->last_point_cost;
  for (std::size_t k = 0; k < std::min(pricing.capacity_use.size(), posed.capacity_use.size()); ++k)
    pricing.capacity_use[k].unit_saving = posed.capacity_use[k].unit_saving;
  return pricing;
}

}  // namespace withstand::capacitated
