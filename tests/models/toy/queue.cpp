// A model in which customers compete, to test that nothing takes an outage's cost for a sum over
// plans of their own. It can be evaluated, but not solved.
//
// Each site has room for 40 units of demand. In their order, customers fill the nearest working
// sites that have room, and pay their penalty for the rest.

#include <algorithm>
#include <memory>
#include <vector>

#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/hazards.hpp"
#include "withstand/error.hpp"

namespace withstand::queue {
namespace {

constexpr double room_at_site = 40;

Aftermath serve(const Problem& problem, Parts working) {
  Aftermath aftermath;
  std::vector<double> room(problem.sites.size(), room_at_site);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    std::ranges::sort(working, {}, [&](std::size_t site) { return problem.costs(i, site); });
    double left = problem.customers[i].demand;
    for (const std::size_t site : working) {
      const double taken = std::min(left, room[site]);
      if (taken == 0) continue;
      room[site] -= taken;
      left -= taken;
      aftermath.flows.push_back({i, site, taken});
      aftermath.loss.cost += taken * problem.costs(i, site);
    }
    aftermath.loss.add({.cost = left * problem.customers[i].penalty, .unserved = left});
  }
  return aftermath;
}

void add_outcome(const Problem& problem, const Parts& working, double chance, Pricing& pricing) {
  const Aftermath aftermath = serve(problem, working);
  pricing.costs.penalty += chance * aftermath.loss.cost;
  for (const auto& [customer, site, demand] : aftermath.flows) {
    const double transport = chance * demand * problem.costs(customer, site);
    pricing.costs.transport += transport;
    pricing.costs.penalty -= transport;
    const double share = chance * demand / problem.customers[customer].demand;
    Assignment& assignment = pricing.assignments[customer];
    std::ranges::find(assignment.sites, site, &Service::site)->probability += share;
    assignment.unserved_probability -= share;
  }
}

/// Over every outcome of every state.
Pricing price(const Problem& problem, const Design& design, Monitor* /*run*/) {
  Pricing pricing;
  Assignment none{.unserved_probability = 1};
  for (const std::size_t site : design.open) {
    pricing.costs.fixed += problem.sites[site].fixed_cost;
    none.sites.push_back({site, 0});
  }
  pricing.assignments.assign(problem.customers.size(), none);
  for (const State& state : states_of(problem)) {
    for (unsigned up = 0; up < 1U << design.open.size(); ++up) {
      double chance = state.probability;
      Parts working;
      for (std::size_t k = 0; k < design.open.size(); ++k) {
        const bool works = ((up >> k) & 1U) != 0;
        chance *= works ? 1 - state.failure[design.open[k]] : state.failure[design.open[k]];
        if (works) working.push_back(design.open[k]);
      }
      add_outcome(problem, working, chance, pricing);
    }
  }
  return pricing;
}

class FirstComeFirstServed final : public Response {
 public:
  using Response::Response;

  Aftermath play(const Outage& outage) const override {
    Parts working = result().design.open;
    for (const std::size_t site : outage.sites) std::erase(working, site);
    return serve(problem(), working);
  }
};

[[maybe_unused]] const Model model = register_model({
    .name = "queue",
    .features = {Feature::unit_costs, Feature::penalties, Feature::site_failures, Feature::hazards},
    .validate = require_penalties,
    .infeasibility = unreachable_customers,
    .price = price,
    .make_oracle = [](const Problem&, Monitor*) -> std::unique_ptr<engine::Oracle> {
      throw InputError("the queue model cannot be solved");
    },
    .respond = [](const Problem& problem, const Result& result) -> std::unique_ptr<Response> {
      return std::make_unique<FirstComeFirstServed>(problem, result);
    },
    .wording = {.when_site_fails = "Its customers take what room there is."},
});

}  // namespace
}  // namespace withstand::queue
