#include "problem/served.hpp"

#include <utility>
#include <vector>

#include "problem/checks.hpp"
#include "problem/goal.hpp"
#include "problem/supply_chain.hpp"
#include "problem/transforms.hpp"

namespace withstand {
namespace {

bool has_shape_of(const UnitCosts& costs, const Problem& problem) {
  return costs.rows() == problem.customers.size() && costs.columns() == problem.sites.size();
}

/// A backup trip's factor is on the lane alone, so such trips get costs of their own.
void add_handling(Problem& problem) {
  std::vector<double> handling;
  handling.reserve(problem.sites.size());
  for (const Site& site : problem.sites) handling.push_back(site.handling_cost);
  if (problem.backup_factor != 1 && !problem.backup_costs) {
    problem.backup_costs = problem.costs.times(std::exchange(problem.backup_factor, 1));
  }
  if (problem.backup_costs && has_shape_of(*problem.backup_costs, problem)) {
    problem.backup_costs = problem.backup_costs->with_surcharges(handling);
  }
  problem.costs = problem.costs.with_surcharges(std::move(handling));
}

/// Trips alone count, and what is bought only in a budget.
void count_distances(Problem& problem) {
  problem.costs = problem.costs.by_distance().at_rate(1);
  problem = with_free_supply(std::move(problem));
  for (Site& site : problem.sites) site.handling_cost = site.closing_cost = 0;
  // Where customers compete, serving one more may move another at each site.
  const double trips = counts_room(problem) ? 2 * (problem.sites.size() + 1.0) : 2;
  for (Customer& customer : problem.customers)
    customer.penalty = problem.costs.ceiling() * trips + 1;
}

Problem as_served(Problem problem) {
  if (problem.reach) {
    problem.costs = problem.costs.within(*problem.reach);
    if (problem.backup_costs && has_shape_of(*problem.backup_costs, problem) &&
        has_shape_of(problem.costs, problem)) {
      problem.backup_costs = problem.backup_costs->only_where(problem.costs);
    }
  }
  if (!goal_of(problem).counts_money) count_distances(problem);
  if (has_handling(problem) && has_shape_of(problem.costs, problem)) add_handling(problem);
  return problem;
}

}  // namespace

Served::Served(const Problem& problem) : problem_(&problem) {
  if (!problem.reach && goal_of(problem).counts_money && !has_handling(problem)) return;
  copy_ = std::make_shared<const Problem>(as_served(problem));
  problem_ = copy_.get();
}

}  // namespace withstand
