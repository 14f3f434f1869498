#include "models/backup/methods/relaxation.hpp"

#include <algorithm>

#include "support/tolerances.hpp"

namespace withstand::backup {

bool Relaxation::solve(const Multipliers& multipliers, const Statuses& decided, bool exact,
                       Solution& solution) {
  solution.reduced_costs = ranking_.fixed_costs;
  solution.loads.assign(decided.size(), 0);
  solution.used.resize(multipliers.size());
  list_costs_.resize(multipliers.size());
  parallel_for(multipliers.size(), [&](std::size_t i, std::size_t worker) {
    if (monitor_.should_stop()) return;
    const RankedCustomer& customer = ranking_.customers[i];
    Subproblem& subproblem = subproblems_[worker];
    std::vector<Index>& used = solution.used[i];
    list_costs_[i] = exact ? subproblem.exact(customer, multipliers[i], decided, used)
                           : subproblem.approximate(customer, multipliers[i], decided, used);
  });
  if (monitor_.stopped_by()) return false;
  double lists = 0;
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    const RankedCustomer& customer = ranking_.customers[i];
    const std::vector<Index>& used = solution.used[i];
    lists += list_costs_[i];
    if (!used.empty()) solution.loads[customer.entries[used[0]].site] += customer.demand;
    for (std::size_t k = 0; k < multipliers[i].size(); ++k) {
      if (multipliers[i][k] > 0)
        solution.reduced_costs[customer.entries[k].site] -= multipliers[i][k];
    }
  }
  solution.open = Ranking::choose(decided, solution.reduced_costs, ranking_.facilities);
  solution.bound = lists * (1 - tolerance::sum_rounding);
  for (std::size_t j = 0; j < decided.size(); ++j) {
    if (solution.open[j] != 0) solution.bound += solution.reduced_costs[j];
  }
  return true;
}

bool Relaxation::step(Multipliers& multipliers, const Statuses& decided, const Solution& solution,
                      double rise) {
  rising_.clear();
  falling_.clear();
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    const std::vector<ListEntry>& entries = ranking_.customers[i].entries;
    const std::vector<Index>& used = solution.used[i];
    for (const Index k : used) {
      if (solution.open[entries[k].site] == 0) rising_.push_back(&multipliers[i][k]);
    }
    for (Index k = 0; k < entries.size(); ++k) {
      if (multipliers[i][k] > 0 && solution.open[entries[k].site] != 0 &&
          decided[entries[k].site] == SiteStatus::candidate &&
          !std::ranges::binary_search(used, k)) {
        falling_.push_back(&multipliers[i][k]);
      }
    }
  }
  if (rising_.empty() && falling_.empty()) return false;
  const double length = rise / (rising_.size() + falling_.size());
  for (double* multiplier : rising_) *multiplier += length;
  for (double* multiplier : falling_) *multiplier = std::max(0.0, *multiplier - length);
  return true;
}

}  // namespace withstand::backup
