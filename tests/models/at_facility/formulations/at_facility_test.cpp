#include "tests/support/at_facility.hpp"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "models/formulation.hpp"
#include "models/registry.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Result solve_mip(const Problem& problem, const std::string& formulation) {
  return solve(problem, {.method = "mip", .formulation = formulation, .gap = 1e-7});
}

/// Probabilities and penalties that a MIP's tolerances can resolve.
Problem draw_mild_problem() {
  Problem problem = draw_search_problem(3, 4);
  for (Site& site : problem.sites) {
    if (site.failure_probability == 0.001) site.failure_probability = 0.2;
  }
  for (Customer& customer : problem.customers) {
    if (customer.penalty == infinity) continue;
    customer.penalty = std::min(customer.penalty, 100 * (problem.costs.ceiling() + 1));
  }
  return problem;
}

void require_exact(const Problem& problem, const std::string& formulation) {
  const double optimum = search_optimum(problem);
  const Result result = solve_mip(problem, formulation);
  require_close(result.objective, optimum, "objective", 1e-6);
  if (optimum > 0 && optimum < infinity) require_close(*result.lower_bound, optimum, "bound", 1e-5);
}

/// A design's cost if customers may return to a site, by value iteration.
double cost_with_returns(const Problem& problem, const Sites& open, double penalty) {
  std::vector<double> after(problem.sites.size(), penalty);
  const auto go_on = [&](const UnitCosts& costs, std::size_t row, std::size_t from) {
    double best = penalty;
    for (const std::size_t k : open) {
      const double rest = problem.sites[k].failure_probability * after[k];
      if (k != from) best = std::min(best, costs(row, k) + rest);
    }
    return best;
  };
  for (int round = 0; round < 400; ++round) {
    for (const std::size_t j : open) after[j] = go_on(*problem.site_costs, j, j);
  }
  double cost = 0;
  for (const std::size_t j : open) cost += problem.sites[j].fixed_cost;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    cost += problem.customers[i].demand * go_on(problem.costs, i, problem.sites.size());
  }
  return cost;
}

// Flow that returned home and vanished would give 2.25, and a factor too few in (12) 150.
TEST(AtFacilityMips, TwoSitesSideBySide) {
  const Problem problem = places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, 100);
  for (const char* formulation : {"f1", "f2"}) {
    EXPECT_NEAR(*solve_mip(problem, formulation).lower_bound, 76.5, 1e-5) << formulation;
  }
}

TEST(AtFacilityMips, TheSiteAtHomeNeedNotComeFirst) {
  const Problem problem =
      places_problem({{0, 1, 1}, {1, 0, 100}, {1, 100, 0}}, {1, 0, 0}, 0.5, 1000);
  for (const char* formulation : {"f1", "f2"}) {
    EXPECT_NEAR(*solve_mip(problem, formulation).lower_bound, 126.75, 1e-5) << formulation;
  }
}

TEST(AtFacilityMips, F1FindsTheOptimum) {
  for_all(100, [] { require_exact(draw_mild_problem(), "f1"); });
}

// HiGHS 1.15's presolve calls this program infeasible.
TEST(AtFacilityMips, F1WithALoopThatNoCustomerReaches) {
  Problem problem = problem_of({{infinity, 0, infinity}}, {0, 1, 0}, {1, 0, 0.2}, 50);
  problem.model = Model::at_facility;
  problem.site_costs = UnitCosts::from_matrix(3, 3, std::vector<double>(9, 0));
  EXPECT_EQ(solve_mip(problem, "f1").objective, 1);
}

TEST(AtFacilityMips, F2FindsTheOptimum) {
  for_all(100, [] {
    Problem problem = draw_mild_problem();
    const double failure = one_of({0.05, 0.3, 0.9, 1});
    for (Site& site : problem.sites) {
      if (site.failure_probability > 0) site.failure_probability = failure;
    }
    require_exact(problem, "f2");
  });
}

TEST(AtFacilityMips, F2RefusesUnequalProbabilities) {
  Problem problem = places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, 100);
  problem.sites[1].failure_probability = 0.4;
  EXPECT_THROW(solve_mip(problem, "f2"), InputError);
}

TEST(AtFacilityMips, NamesAreUnique) {
  const Problem problem = places_problem({{0, 1, 2}, {1, 0, 1}, {2, 1, 0}}, {2, 1, 1}, 0.5, 100);
  for (const char* formulation : {"f1", "f2", "fp"}) {
    Monitor monitor;
    const lp::Program program =
        find_formulation(Model::at_facility, formulation).build(problem, monitor).program;
    std::set<std::string> names(program.row_names.begin(), program.row_names.end());
    for (const lp::Variable& variable : program.variables) names.insert(variable.name);
    EXPECT_EQ(names.size(), program.row_names.size() + program.variables.size()) << formulation;
  }
}

// With flows capped at q times the demand, the bounds would be 101 and 188: above the optima.
TEST(AtFacilityFlow, LoopsMayCarryMoreThanOneFailureOfAllDemand) {
  Result result = solve(places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, 100), {.method = "flow"});
  EXPECT_NEAR(*result.lower_bound, 3, 1e-6);
  EXPECT_DOUBLE_EQ(result.objective, 76.5);
  EXPECT_EQ(result.status, Status::feasible);

  result = solve(places_problem({{0, 1}, {1, 0}}, {40, 1}, 0.2, 100), {.method = "flow"});
  EXPECT_NEAR(*result.lower_bound, 10.25, 1e-6);
  EXPECT_NEAR(result.objective, 172.2, 1e-9);
}

TEST(AtFacilityFlow, BracketsTheOptimum) {
  for_all(150, [] {
    const Problem problem = draw_search_problem(4, 5);
    const double optimum = search_optimum(problem);
    const Result result = solve(problem, {.method = "flow", .gap = 0});
    require((result.status == Status::infeasible) == (optimum == infinity), "feasibility");
    if (optimum == infinity) return;
    require_at_most(*result.lower_bound, optimum, "bound", 1e-7);
    require_close(result.objective, search_cost(problem, result.design.open), "objective");
  });
}

TEST(AtFacilityFlow, ItsBoundIsTheOptimumWithReturns) {
  for_all(100, [] {
    Problem problem = draw_mild_problem();
    const double penalty = one_of({0.5, 3, 100}) * (problem.costs.ceiling() + 1);
    for (Customer& customer : problem.customers) customer.penalty = penalty;
    double optimum = infinity;
    for (const Sites& open : allowed_site_sets(problem)) {
      optimum = std::min(optimum, cost_with_returns(problem, open, penalty));
    }
    if (optimum == infinity) return;
    const double bound = *solve_mip(problem, "fp").lower_bound;
    require_close(bound + 1, optimum + 1, "bound", 1e-6);
  });
}

}  // namespace
}  // namespace withstand::test
