#include <algorithm>
#include <cmath>
#include <iterator>

#include <gtest/gtest.h>

#include "models/hardening/methods/improvements.hpp"
#include "models/hardening/methods/relaxation.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "support/random.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/property.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

using hardening::Roles;

Problem points_in_a_square(std::size_t count) {
  Random random(5);
  Problem problem{.model = Model::hardening, .backup_factor = 1.5};
  std::vector<Point> points;
  for (std::size_t k = 0; k < count; ++k) {
    points.push_back({random.uniform(), random.uniform()});
    problem.customers.push_back({.id = std::to_string(k), .demand = random.uniform(10, 100)});
    problem.sites.push_back({.id = std::to_string(k),
                             .fixed_cost = 50,
                             .failure_probability = 0.1,
                             .hardened_cost = 100});
  }
  problem.costs = UnitCosts::euclidean(points, points);
  return problem;
}

/// The least of the Lagrangian over the assignments, for one design.
double lagrangian_of(const Problem& problem, const Design& design,
                     const hardening::Instance& instance, const std::vector<Roles>& multipliers) {
  double value = 0;
  for (const Roles& roles : multipliers) value += roles.primary + roles.backup;
  for (const std::size_t j : design.open) {
    const bool hardened = std::ranges::count(design.hardened, j) > 0;
    const double q = problem.sites[j].failure_probability;
    value += hardened ? *problem.sites[j].hardened_cost : problem.sites[j].fixed_cost;
    for (std::size_t k = 0; k < multipliers.size(); ++k) {
      const auto [i, demand] = instance.customers[k];
      const double first = demand * problem.costs(i, j);
      const double second =
          demand * problem.backup_factor * problem.backup_costs.value_or(problem.costs)(i, j);
      if (first == infinity) continue;
      double least = std::min(0.0, (1 - q) * first - multipliers[k].primary);
      if (hardened) least = std::min(least, first - multipliers[k].primary - multipliers[k].backup);
      if (hardened && second < infinity)
        least = std::min(least, q * second - multipliers[k].backup);
      value += least;
    }
  }
  return value;
}

TEST(HardeningLagrangian, TheRelaxationIsSolvedExactlyWithATrueSubgradient) {
  for_all(300, [] {
    const Problem problem = draw_published_problem(4, 4);
    if (count_conflict(problem) || unreachable_customers(problem)) return;
    const hardening::Instance instance(problem);
    const auto oracle = definition_of(Model::hardening).make_oracle(problem, nullptr);
    const auto draw_multipliers = [&] {
      std::vector<Roles> multipliers(instance.customers.size());
      for (Roles& roles : multipliers) {
        roles = {problem.costs.ceiling() * one_of({0, 0.1, 0.5, 1, 3}),
                 problem.costs.ceiling() * one_of({0, 0.1, 0.5, 1, 3})};
      }
      return multipliers;
    };
    const auto least_at = [&](const std::vector<Roles>& multipliers) {
      double least = infinity;
      for (const Design& design : hardening_designs(problem)) {
        if (design.hardened.empty() && !multipliers.empty()) continue;
        least = std::min(least, lagrangian_of(problem, design, instance, multipliers));
      }
      return least;
    };
    const SolveOptions options;
    Monitor monitor(options);
    hardening::RelaxedSolution solution;
    hardening::Relaxation relaxation(instance, oracle->structure());
    std::vector<Roles> here;
    for (int round = 0; round < 3; ++round) {  // later rounds build on earlier ones
      here = draw_multipliers();
      relaxation.solve(here, monitor, solution);
      require(std::abs(solution.bound - least_at(here)) < 1e-6, "the bound");
    }

    const std::vector<Roles> there = draw_multipliers();
    double plane = solution.bound + 1e-6;
    for (std::size_t k = 0; k < here.size(); ++k) {
      plane += solution.subgradient[k].primary * (there[k].primary - here[k].primary) +
               solution.subgradient[k].backup * (there[k].backup - here[k].backup);
    }
    require_at_most(least_at(there), plane, "the subgradient's plane");
  });
}

TEST(HardeningLagrangian, BracketsTheOptimum) {
  for_all(200, [] {
    Problem problem = draw_published_problem();
    const double optimum = hardening_optimum(problem);
    if (optimum == infinity) return;
    const double improvements = draw(0, 1);
    const Result result =
        solve(problem, {.method = "lagrangian",
                        .threads = 1,
                        .parameters = {{"harden", improvements}, {"move-hardened", improvements}}});
    require_at_most(*result.lower_bound, optimum, "the bound");
    require_at_most(optimum, result.objective, "the optimum");
  });
}

TEST(HardeningLagrangian, EachImprovementEndsWhereNoneOfItsMovesPays) {
  for_all(200, [] {
    const Problem problem = draw_published_problem(5, 4);
    const std::vector<Design> designs = hardening_designs(problem);
    if (designs.empty()) return;
    const auto selection_of = [](const Design& design) {
      engine::Selection selection;
      for (const std::size_t j : design.open) {
        selection.push_back(2 * j + std::ranges::count(design.hardened, j));
      }
      return selection;
    };
    const Design& start = designs[draw(0, static_cast<int>(designs.size()) - 1)];
    if (hardening_cost(problem, start) == infinity) return;
    const int kind = draw(0, 3);
    const auto oracle = definition_of(Model::hardening).make_oracle(problem, nullptr);
    const SolveOptions options;
    Monitor monitor(options);
    const engine::Selection end = hardening::improve(
        *oracle, selection_of(start), {kind == 0, kind == 1, kind == 2, kind == 3}, monitor);
    const Design reached = oracle->design(end);
    require(
        kind < 2 ? reached.open == start.open : reached.hardened.size() == start.hardened.size(),
        "a move of another kind");
    for (const Design& other : designs) {
      engine::Selection added;
      engine::Selection dropped;
      std::ranges::set_difference(selection_of(other), end, std::back_inserter(added));
      std::ranges::set_difference(end, selection_of(other), std::back_inserter(dropped));
      if (added.size() != 1 || dropped.size() != 1) continue;
      const bool hardens = added[0] % 2 == 1;
      const bool in_place = added[0] / 2 == dropped[0] / 2;
      if (!in_place && added[0] % 2 != dropped[0] % 2) continue;
      if (kind != (in_place ? (hardens ? 0 : 1) : (hardens ? 3 : 2))) continue;
      require_at_most(hardening_cost(problem, reached), hardening_cost(problem, other), "a move");
    }
  });
}

TEST(HardeningLagrangian, ClosesTheGapAlikeOnAnyThreads) {
  const Problem problem = points_in_a_square(40);
  const double optimum = solve(problem, {.gap = 0}).objective;
  const Result one = solve(problem, {.method = "lagrangian", .gap = 1e-3, .threads = 1});
  const Result two = solve(problem, {.method = "lagrangian", .gap = 1e-3, .threads = 2});
  EXPECT_EQ(one.status, Status::optimal);
  EXPECT_LE(*one.lower_bound, optimum);
  EXPECT_EQ(one.lower_bound, two.lower_bound);
  EXPECT_EQ(one.design, two.design);
}

TEST(HardeningLagrangian, HonoursEachStop) {
  const Problem problem = points_in_a_square(40);
  const auto iterations = [&](double gap, std::map<std::string, double> parameters) {
    return solve(problem, {.method = "lagrangian", .gap = gap, .parameters = std::move(parameters)})
        .details.at("iterations");
  };
  EXPECT_EQ(iterations(0, {{"iterations", 7}}), 7);
  EXPECT_LT(iterations(0.1, {}), iterations(1e-3, {}));
  EXPECT_LT(iterations(0, {{"least-step", 1.5}}), iterations(0, {{"least-step", 0.3}}));
  const Result stopped = solve(problem, {.method = "lagrangian", .time_limit = 0});
  EXPECT_EQ(stopped.stopped_by, StopReason::time_limit);
  EXPECT_FALSE(stopped.design.hardened.empty());
}

// The first bound is negative here, which would fire the printed stopping test at once.
TEST(HardeningLagrangian, GoesOnFromANegativeBoundAndNeedsThePublishedObjective) {
  Problem problem = hardening_problem({{0, 10}, {10, 0}}, {1, 1}, {4, 4}, {0.5, 0.01});
  EXPECT_THROW(solve(problem, {.method = "lagrangian"}), InputError);
  problem.published_objective = true;
  const hardening::Instance instance(problem);
  const auto oracle = definition_of(Model::hardening).make_oracle(problem, nullptr);
  const SolveOptions options;
  Monitor monitor(options);
  hardening::RelaxedSolution first;
  hardening::Relaxation(instance, oracle->structure()).solve({{15, 45}, {15, 45}}, monitor, first);
  EXPECT_NEAR(first.bound, -92, 1e-9);

  const Result result = solve(problem, {.method = "lagrangian"});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, 5.1, 1e-12);
  EXPECT_NEAR(result.details.at("all_hardened_threshold"), 1 - 1.0 / 20, 1e-12);
}

}  // namespace
}  // namespace withstand::test
