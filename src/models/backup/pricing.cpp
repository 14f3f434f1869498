#include "models/backup/pricing.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "models/backup/priced_lists.hpp"
#include "models/common/expected_costs.hpp"
#include "problem/hazards.hpp"
#include "support/parallel.hpp"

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
  pricing.costs = expected_costs(problem, design, pricing.assignments, unit_transport);
  return pricing;
}

}  // namespace

Pricing price(const Problem& problem, const Design& design) {
  return problem.levels ? price_with<LimitedLists>(problem, design)
                        : price_with<WholeLists>(problem, design);
}

}  // namespace withstand::backup
