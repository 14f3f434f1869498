#include "models/capacitated/shares.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

Assignment idle_assignment(const Problem& problem, const Design& design, std::size_t customer,
                           std::span<const State> states) {
  std::vector<std::pair<double, std::size_t>> sites;
  for (const std::size_t j : design.open) {
    const double cost = problem.costs(customer, j);
    if (cost < problem.customers[customer].penalty && problem.sites[j].capacity != 0.0)
      sites.emplace_back(cost, j);
  }
  std::ranges::sort(sites);
  Assignment assignment;
  std::vector<double> reached;
  for (const State& state : states) reached.push_back(state.probability);
  for (const auto& [cost, j] : sites) {
    double share = 0;
    for (std::size_t s = 0; s < states.size(); ++s) {
      share += reached[s] * (1 - states[s].failure[j]);
      reached[s] *= states[s].failure[j];
    }
    if (share <= tolerance::list_tail && !assignment.sites.empty()) continue;
    assignment.everyday_shares.push_back(assignment.sites.empty() ? 1 : 0);
    assignment.sites.push_back({j, share});
  }
  for (const double left : reached) assignment.unserved_probability += left;
  return assignment;
}

}  // namespace

Assignment assignment_of(std::span<const std::size_t> open, std::size_t customer, double demand,
                         const OutcomeSums& everyday, const OutcomeSums& mean) {
  const std::size_t first = customer * (open.size() + 1);
  std::vector<std::tuple<double, double, std::size_t>> shares;
  for (std::size_t column = 0; column < open.size(); ++column) {
    if (everyday.flows[first + column] == 0 && mean.flows[first + column] == 0) continue;
    shares.emplace_back(-everyday.flows[first + column] / demand,
                        -mean.flows[first + column] / demand, open[column]);
  }
  std::ranges::sort(shares);
  Assignment assignment{.unserved_probability =
                            std::min(mean.flows[first + open.size()] / demand, 1.0)};
  for (const auto& [today, on_average, site] : shares) {
    assignment.sites.push_back({site, std::min(0 - on_average, 1.0)});
    assignment.everyday_shares.push_back(std::min(0 - today, 1.0));
  }
  return assignment;
}

void assign_idle_customers(const Problem& problem, const Design& design,
                           std::span<Assignment> assignments) {
  const std::vector<State> states =
      states_with_correlation(problem, std::vector<Index>(design.open.begin(), design.open.end()));
  for (std::size_t i = 0; i < assignments.size(); ++i) {
    if (problem.customers[i].demand == 0)
      assignments[i] = idle_assignment(problem, design, i, states);
  }
}

}  // namespace withstand::capacitated
