#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/enumeration.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

/// Enough of them that their cuts are summed, and that local search starts on a sample.
constexpr std::size_t many_customers = 25'000;

TEST(BranchAndCut, BranchesToTheOptimumWhereTheRootHasAGap) {
  int branched = 0;
  for_all(80, [&] {
    Problem problem = covering_problem(30, 10, one_of({0, 0.2}), draw(0, 1'000'000));
    if (one_in(2)) problem.facilities = draw(2, 5);
    if (one_in(3)) problem.levels = 2;
    const double optimum = enumerated_optimum(problem);
    const Result result = solve(problem, {.gap = 0});
    require_optimal(result, optimum);
    require_tree_finds(problem, optimum);
    if (result.details.at("nodes") > 1) ++branched;
  });
  EXPECT_GT(branched, 10);
}

Problem crowded_problem(std::size_t seed) {
  Problem problem = covering_problem(many_customers, 7, 0.2, seed);
  for (Site& site : problem.sites) site.fixed_cost *= 770;
  return problem;
}

TEST(BranchAndCut, FindsTheOptimumForManyCustomers) {
  const Problem problem = crowded_problem(1);
  const double optimum = enumerated_optimum(problem);
  for (const double gap : {1e-7, 0.05}) {
    const Result result = solve(problem, {.gap = gap});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_LE(result.lower_bound, optimum * (1 + 1e-12));
    EXPECT_LE(result.objective * (1 - gap), optimum);
  }
}

TEST(BranchAndCut, ServesACustomerWhomASampleLeavesOut) {
  std::vector costs(many_customers, std::vector<double>{1, 2});
  costs[many_customers / 2][0] = infinity;
  Problem problem = problem_of(costs, {10, 1000}, {0, 0}, infinity);
  problem.customers[many_customers / 2].demand = 1e-3;
  for (const char* method : {"branch-and-cut", "local-search"}) {
    const Result result = solve(problem, {.method = method});
    EXPECT_NEAR(result.objective, 1010 + (many_customers - 1) + 2e-3, 1e-6) << method;
  }
}

TEST(BranchAndCut, TheDesignDoesNotDependOnTheThreads) {
  for (const Problem& problem :
       {covering_problem(60, 24, 0, 5), covering_problem(60, 24, 0.1, 5), crowded_problem(2)}) {
    const Result alone = solve(problem, {.gap = 0.005, .threads = 1});
    const Result together = solve(problem, {.gap = 0.005, .threads = 4});
    EXPECT_EQ(alone.design, together.design);
    EXPECT_EQ(alone.lower_bound, together.lower_bound);
    EXPECT_EQ(alone.details, together.details);
  }
}

TEST(BranchAndCut, ProvesThatNoCountOfSitesCoversEveryone) {
  // Two triangles: the LP covers each with three halves, but a design needs two sites for it.
  std::vector costs(6, std::vector(6, infinity));
  for (std::size_t i = 0; i < 6; ++i) costs[i][i] = costs[i][i / 3 * 3 + (i + 1) % 3] = 1;
  Problem problem = problem_of(costs, std::vector(6, 0.0), std::vector(6, 0.0), infinity);
  problem.facilities = 3;
  for (const char* method : {"branch-and-cut", "local-search", "mip"}) {
    const Result result = solve(problem, {.method = method});
    EXPECT_EQ(result.status, Status::infeasible) << method;
    EXPECT_NE(result.reason.find("--facilities 3"), std::string::npos);
  }
  problem.facilities = 4;
  EXPECT_EQ(solve(problem).objective, 6);
}

TEST(BranchAndCut, TheUnitOfMoneyDoesNotMatter) {
  const Problem base = covering_problem(30, 12, 0.2, 3);
  const Result expected = solve(base, {.gap = 1e-7});
  for (const double unit : {1e-12, 1e12}) {
    Problem problem = base;
    for (Customer& customer : problem.customers) customer.demand *= unit;
    for (Site& site : problem.sites) site.fixed_cost *= unit;
    for (const char* method : {"branch-and-cut", "mip"}) {
      const Result result = solve(problem, {.method = method, .gap = 1e-7});
      EXPECT_EQ(result.status, Status::optimal) << method;
      EXPECT_NEAR(result.objective / unit / expected.objective, 1, 1e-7) << method;
    }
  }
}

}  // namespace
}  // namespace withstand::test
