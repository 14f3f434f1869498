#include <algorithm>

#include <gtest/gtest.h>

#include "engine/tuning.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Problem crowded_problem() {
  Problem problem = covering_problem(engine::tuning::fewest_for_sampled_root, 4, 0.2, 1);
  for (Site& site : problem.sites) site.fixed_cost *= 15'000;
  return problem;
}

bool has_design_from_sample(const Result& result) {
  return std::ranges::any_of(
      result.search, [](const DeviceUse& use) { return use.name == "sample" && use.designs > 0; });
}

Result expect_optimum(const Problem& problem) {
  const double optimum = enumerated_optimum(problem);
  Result result = solve(problem, {.gap = 1e-6});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, optimum, 1e-6 * optimum);
  EXPECT_LE(result.lower_bound, optimum * (1 + 1e-12));
  return result;
}

TEST(SampledRoot, LeadsToTheOptimumWithAndWithoutABudget) {
  Problem problem = crowded_problem();
  const Result unlimited = expect_optimum(problem);
  EXPECT_TRUE(has_design_from_sample(unlimited));
  // Under rules there is a design before the sample's, so that need not count as a better one.
  double building = 0;
  for (const auto site : unlimited.design.open) building += problem.sites[site].fixed_cost;
  problem.budget = 0.9 * building;
  expect_optimum(problem);
}

TEST(SampledRoot, LeadsToTheOptimumUnderACorrelation) {
  for (const double correlation : {0.3, 1.0}) {
    Problem problem = crowded_problem();
    problem.correlation = correlation;
    EXPECT_TRUE(has_design_from_sample(expect_optimum(problem)));
  }
}

}  // namespace
}  // namespace withstand::test
