#include <algorithm>
#include <utility>
#include <vector>

#include "models/backup/definition.hpp"
#include "models/backup/priced_lists.hpp"
#include "models/kit/expected_costs.hpp"
#include "models/kit/sites_by_cost.hpp"
#include "problem/hazards.hpp"
#include "support/platform/parallel.hpp"

// The expected cost of level assignment (Snyder and Daskin 2005). A list j_1, ..., j_k costs
//   Σ_r (q_1 ··· q_(r−1)) (1 − q_r) d_r + (q_1 ··· q_k) φ
// for a unit of demand. With a limit on levels, dynamic programming from far to near picks the
// list.

namespace withstand::backup {
namespace {

/// The states that can happen. A scenario that changes no open site counts as the ordinary state.
std::vector<State> distinct_states(const Problem& problem, const Design& design) {
  std::vector<State> states = states_of(problem);
  for (std::size_t s = 1; s < states.size(); ++s) {
    const auto unchanged = [&](std::size_t j) {
      return states[s].failure[j] == states[0].failure[j];
    };
    if (std::ranges::all_of(design.open, unchanged)) {
      states[0].probability += std::exchange(states[s].probability, 0);
    }
  }
  std::erase_if(states, [](const State& state) { return state.probability == 0; });
  return states;
}

/// Mixes the common draw into an assignment and its transport cost, which are for independent
/// failures. A site then serves if the draw spares it, but none of the nearer ones.
void add_common_draw(const Problem& problem, std::size_t customer, SitesByCost& sites,
                     double least_failure, Assignment& assignment, double& transport) {
  const double share = problem.correlation;
  sites.look_from(customer, problem.customers[customer].penalty);
  // Beyond the list and a site that is as safe as any, no other serves.
  const auto is_safest = [&](const Fallback& at) {
    return problem.sites[at.site].failure_probability == least_failure;
  };
  std::span<const Fallback> near = sites.cheapest(assignment.sites.size());
  const auto has_list = [&] {
    return assignment.sites.empty() ||
           std::ranges::find(near, assignment.sites.back().site, &Fallback::site) != near.end();
  };
  if (!has_list() || std::ranges::none_of(near, is_safest)) near = sites.cheapest(SIZE_MAX);
  std::vector<Service> list;
  auto listed = assignment.sites.begin();
  double safest = 1;
  transport *= 1 - share;
  for (const auto& [site, cost] : near) {
    const double failure = problem.sites[site].failure_probability;
    const double together = share * std::max(safest - failure, 0.0);
    safest = std::min(safest, failure);
    transport += together * cost;
    if (listed != assignment.sites.end() && listed->site == site) {
      list.push_back({site, (1 - share) * (listed++)->probability + together});
    } else if (together > 0) {
      list.push_back({site, together});
    }
  }
  assignment.sites = std::move(list);
  assignment.unserved_probability = (1 - share) * assignment.unserved_probability + share * safest;
}

template <class Lists>
Pricing price_with(const Problem& problem, const Design& design) {
  const std::size_t count = problem.customers.size();
  const std::vector<State> states = distinct_states(problem, design);
  Pricing pricing{.assignments = std::vector<Assignment>(count)};
  std::vector<double> unit_transport(count, 0);
  std::vector<Lists> lists(worker_count(), Lists(problem, design, states));
  parallel_for(count, [&](std::size_t i, std::size_t worker) {
    unit_transport[i] = lists[worker].assign(i, pricing.assignments[i]);
  });
  if (problem.correlation > 0) {
    double least_failure = 1;
    for (const std::size_t site : design.open)
      least_failure = std::min(least_failure, problem.sites[site].failure_probability);
    std::vector<SitesByCost> sites(worker_count(), SitesByCost(problem, design.open));
    parallel_for(count, [&](std::size_t i, std::size_t worker) {
      add_common_draw(problem, i, sites[worker], least_failure, pricing.assignments[i],
                      unit_transport[i]);
    });
  }
  pricing.costs = expected_costs(problem, design, pricing.assignments, unit_transport);
  return pricing;
}

}  // namespace

Pricing price(const Problem& problem, const Design& design, Monitor* /*run*/) {
  return problem.levels ? price_with<LimitedLists>(problem, design)
                        : price_with<WholeLists>(problem, design);
}

}  // namespace withstand::backup
