#include <gtest/gtest.h>

#include "models/registry.hpp"
#include "tests/support/at_facility.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

/// The penalty dwarfs the distances.
Problem draw_dear_penalty(std::size_t places) {
  Problem problem = square_problem(places, draw(0, 1'000'000));
  const double penalty = one_of({1e3, 1e6, 1e9});
  for (Customer& customer : problem.customers) customer.penalty = penalty * one_of({1, 2});
  const double common = one_of({0.02, 0.2, 0.7});
  const bool equal = one_in(2);
  for (Site& site : problem.sites) {
    site.failure_probability = equal ? common : common * one_of({1, 1, 0.9, 0.5, 0.01, 0});
    site.fixed_cost = one_of({0, 100, 1e4});
  }
  if (one_in(2)) problem.facilities = draw(2, 4);
  return problem;
}

void require_split_holds(const Problem& problem, double optimum) {
  const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
  require(oracle->structure().shared_terms == 1, "the penalty was not split off");
  require_sound_cuts(problem);
  require_optimal(solve(problem, {.gap = 0}), optimum);
}

TEST(Blackout, ADominatingPenaltyLeavesTheBackupOptimum) {
  for_all(150, [] {
    const Problem problem = draw_dear_penalty(6);
    require_split_holds(problem, backup_optimum(problem));
  });
}

TEST(Blackout, ItsCutsHoldUnderHazards) {
  for_all(300, [] {
    Problem problem = draw_dear_penalty(7);
    problem.hazards = {{.name = "storm", .probability = one_of({0.01, 0.5, 1})}};
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (one_in(3)) problem.hazards[0].sites.push_back({j, one_of({0.5, 0.9, 1, 0.001})});
    }
    require_sound_cuts(problem);
  });
}

TEST(Blackout, ADominatingPenaltyLeavesTheAtFacilityOptimum) {
  for_all(100, [] {
    Problem problem = draw_dear_penalty(6);
    problem.model = Model::at_facility;
    problem.site_costs = problem.costs;
    problem.sites[0].failure_probability = 0.1;
    require_split_holds(problem, search_optimum(problem));
  });
}

// With equal probabilities and a count, a higher penalty adds the same to every design.
TEST(Blackout, AHighPenaltyIsProvenAtTheRoot) {
  Problem problem = square_problem(60, 1);
  problem.facilities = 5;
  for (Site& site : problem.sites) site.failure_probability = 0.2;
  for (Customer& customer : problem.customers) customer.penalty = 200;
  const double expected = solve(problem, {.gap = 1e-7}).objective + 60 * (1e7 - 200) * 32e-5;
  for (Customer& customer : problem.customers) customer.penalty = 1e7;
  const Result result = solve(problem);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective / expected, 1, 1e-4);
  EXPECT_LE(result.lower_bound, expected * (1 + 1e-12));
  EXPECT_LT(result.details.at("rounds"), 30);
}

}  // namespace
}  // namespace withstand::test
