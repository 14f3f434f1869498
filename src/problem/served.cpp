#include "problem/served.hpp"

#include <utility>
#include <vector>

#include "problem/goal.hpp"

namespace withstand {
namespace {

/// `costs` without the pairs that `reached` lacks.
UnitCosts masked(const UnitCosts& costs, const UnitCosts& reached) {
  if (costs.rows() != reached.rows() || costs.columns() != reached.columns()) return costs;
  std::vector<double> values;
  values.reserve(costs.rows() * costs.columns());
  for (std::size_t i = 0; i < costs.rows(); ++i) {
    for (std::size_t j = 0; j < costs.columns(); ++j) {
      values.push_back(reached(i, j) < infinity ? costs(i, j) : infinity);
    }
  }
  return UnitCosts::from_matrix(costs.rows(), costs.columns(), std::move(values));
}

Problem as_served(Problem problem) {
  if (problem.reach) {
    problem.costs = problem.costs.within(*problem.reach);
    if (problem.backup_costs) problem.backup_costs = masked(*problem.backup_costs, problem.costs);
  }
  if (!goal_of(problem).counts_money) {
    problem.costs = problem.costs.at_rate(1);
    for (Customer& customer : problem.customers) customer.penalty = problem.costs.ceiling() * 2 + 1;
  }
  return problem;
}

}  // namespace

Served::Served(const Problem& problem) : problem_(&problem) {
  if (!problem.reach && goal_of(problem).counts_money) return;
  copy_ = std::make_shared<const Problem>(as_served(problem));
  problem_ = copy_.get();
}

}  // namespace withstand
