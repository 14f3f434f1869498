#include <algorithm>
#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "models/registry.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

TEST(Backup, ExampleOneOfCuiOuyangShenSkipsTheNearerSite) {
  Problem problem = problem_of({{10, 10, 20}}, {0, 0, 0}, {0.1, 0.2, 0.1}, 1000);
  problem.levels = 2;
  EXPECT_NEAR(price(problem, {.open = {0, 1}}).objective, 29.8, 1e-12);
  const Result all_open = price(problem, {.open = {0, 1, 2}});
  ASSERT_EQ(all_open.assignments[0].sites.size(), 2U);
  EXPECT_EQ(all_open.assignments[0].sites[1].site, 2U);
  EXPECT_NEAR(solve(problem).objective, 20.8, 1e-12);
  problem.levels = 3;
  EXPECT_NEAR(solve(problem).objective, 12.16, 1e-12);
}

TEST(Backup, OneLevelTakesTheBestSiteNotTheNearest) {
  Problem problem = problem_of({{1, 2}, {0, 100}}, {1, 1}, {0.5, 0.1}, 100);
  problem.levels = 1;
  EXPECT_NEAR(solve(problem).objective, 63.8, 1e-12);
}

TEST(Backup, PriceAndOracleAgreeWithTryingEveryList) {
  for_all(300, [] {
    const Problem problem = draw_problem(4, 6);
    const auto oracle = definition_of(Model::backup).make_oracle(problem, nullptr);
    for (const Sites& open : allowed_site_sets(problem)) {
      const double expected = backup_cost(problem, open);
      require_close(price(problem, {.open = open}).objective, expected, "price", 1e-12);
      require_close(oracle->cost({open.begin(), open.end()}), expected, "oracle", 1e-12);
    }
  });
}

TEST(Backup, AssignmentsAccountForTheObjective) {
  for_all(300, [] {
    const Problem problem = draw_problem();
    const Result result = solve(problem);
    if (result.status == Status::infeasible) return;
    double cost = result.costs.fixed;
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      const Assignment& assignment = result.assignments[i];
      const Customer& customer = problem.customers[i];
      require(assignment.sites.size() <= problem.levels.value_or(99), "too many levels");
      double probability = assignment.unserved_probability;
      if (customer.demand * probability > 0)
        cost += customer.demand * probability * customer.penalty;
      for (const Service& service : assignment.sites) {
        require(std::ranges::binary_search(result.design.open, service.site), "a closed site");
        probability += service.probability;
        cost += customer.demand * service.probability * problem.costs(i, service.site);
      }
      require_close(probability, 1, "probabilities");
    }
    require_close(cost, result.objective, "cost of the assignments");
  });
}

TEST(Backup, ALongListEndsWhereItIsNeverUsed) {
  std::vector<double> costs(40);
  std::iota(costs.begin(), costs.end(), 1);
  Design all{.open = std::vector<std::size_t>(costs.size())};
  std::iota(all.open.begin(), all.open.end(), 0);
  for (const auto& [failure, length] : {std::pair(0.01, 16U), {0.2, 23U}, {0.5, 40U}}) {
    const std::vector<double> free(costs.size(), 0);
    const Result result = price(problem_of({costs}, free, std::vector(40, failure), 41), all);
    EXPECT_EQ(result.assignments[0].sites.size(), length);
    EXPECT_NEAR(result.objective, (1 - std::pow(failure, 41)) / (1 - failure), 1e-13);
  }
}

TEST(Backup, NoCutExceedsATrueCost) {
  for_all(1500, [] { require_sound_cuts(draw_problem(one_in(2) ? 1 : 3, 8)); });
}

TEST(Backup, AHugePenaltyHidesNoDesign) {
  for_all(400, [] {
    std::vector costs(6, std::vector<double>(8));
    for (std::vector<double>& row : costs) {
      for (double& cost : row) cost = draw(1, 100);
    }
    std::vector failures(8, 0.1);
    for (int k = 0; k < 3; ++k) failures[draw(0, 7)] = 0;
    Problem problem = problem_of(costs, std::vector(8, 0.0), failures, one_of({1e18, 1e30}));
    problem.facilities = draw(2, 4);
    require_tree_finds(problem, backup_optimum(problem));
  });
}

TEST(Backup, SolveFindsTheOptimum) {
  for_all(1000, [] {
    const Problem problem = draw_problem();
    require_optimal(solve(problem, {.gap = 0}), backup_optimum(problem));
  });
}

TEST(Backup, TheTreeAloneFindsTheOptimum) {
  for_all(1000, [] {
    const Problem problem = draw_problem();
    require_tree_finds(problem, backup_optimum(problem));
  });
}

}  // namespace
}  // namespace withstand::test
