#include "tests/support/problems.hpp"

#include <string>

#include "support/random.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {

Problem problem_of(const std::vector<std::vector<double>>& costs,
                   const std::vector<double>& fixed_costs, const std::vector<double>& failures,
                   double penalty) {
  Problem problem;
  std::vector<double> values;
  for (const std::vector<double>& row : costs) {
    problem.customers.push_back(
        {.id = std::to_string(problem.customers.size() + 1), .penalty = penalty});
    values.insert(values.end(), row.begin(), row.end());
  }
  for (std::size_t j = 0; j < fixed_costs.size(); ++j) {
    problem.sites.push_back({.id = std::to_string(j + 1),
                             .fixed_cost = fixed_costs[j],
                             .failure_probability = failures[j]});
  }
  problem.costs = UnitCosts::from_matrix(costs.size(), fixed_costs.size(), values);
  return problem;
}

Problem draw_problem(int most_customers, int most_sites) {
  const int sites = draw(1, most_sites);
  const bool can_fail = !one_in(3);
  const bool sparse = one_in(3);
  const double step = one_of({1, 0.37, 1000});
  const int steps = one_in(2) ? 3 : 30;
  std::vector costs(draw(1, most_customers), std::vector<double>(sites));
  for (std::vector<double>& row : costs) {
    for (double& cost : row) cost = sparse && one_in(2) ? infinity : step * draw(0, steps);
  }
  std::vector<double> fixed_costs;
  std::vector<double> failures;
  for (int j = 0; j < sites; ++j) {
    fixed_costs.push_back(step * draw(0, steps));
    failures.push_back(can_fail ? one_of({0, 0.001, 0.05, 0.1, 0.1, 0.3, 0.5, 0.9, 1}) : 0);
  }
  Problem problem = problem_of(costs, fixed_costs, failures, infinity);
  for (Customer& customer : problem.customers) {
    customer.demand = one_of({1, 0, 1, 2, 3.5});
    if (can_fail || one_in(4)) customer.penalty = step * one_of({50, 0, 2, 15, 50, 1000, 1e6});
  }
  for (Site& site : problem.sites) {
    if (one_in(8)) site.status = one_in(2) ? SiteStatus::open : SiteStatus::closed;
  }
  if (one_in(3)) problem.facilities = draw(1, sites);
  if (one_in(2)) problem.levels = draw(1, 3);
  return problem;
}

Problem square_problem(std::size_t places, std::size_t seed) {
  Random random(seed);
  Problem problem{.geometry = Geometry::plane};
  std::vector<Point> points;
  for (std::size_t k = 0; k < places; ++k) {
    points.push_back({random.uniform(0, 100), random.uniform(0, 100)});
    problem.customers.push_back({.id = std::to_string(k), .location = points.back()});
    problem.sites.push_back({.id = std::to_string(k), .location = points.back()});
  }
  problem.costs = UnitCosts::euclidean(points, points);
  return problem;
}

Problem covering_problem(std::size_t customers, std::size_t sites, double most_failure,
                         std::size_t seed) {
  Random random(seed);
  std::vector costs(customers, std::vector<double>(sites));
  for (std::vector<double>& row : costs) {
    for (double& cost : row) cost = random.below(5) + (random.below(sites) < 3 ? 0 : 100);
  }
  std::vector<double> fixed_costs;
  std::vector<double> failures;
  for (std::size_t j = 0; j < sites; ++j) {
    fixed_costs.push_back(150 + random.below(20));
    failures.push_back(random.uniform(0, most_failure));
  }
  return problem_of(costs, fixed_costs, failures, 300);
}

}  // namespace withstand::test
