// The engine's view of a supply chain, against the strong formulation in HiGHS.
// test_chain_properties.py holds whole studies to a program that shares no code with either.

#include <algorithm>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "problem/checks.hpp"
#include "problem/supply_chain.hpp"
#include "tests/support/capacities.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

UnitCosts draw_lanes(std::size_t rows, std::size_t columns) {
  std::vector<double> costs(rows * columns);
  for (double& cost : costs) cost = one_in(8) ? infinity : draw(0, 9);
  return UnitCosts::from_matrix(rows, columns, costs);
}

void draw_sources(Problem& problem, double demand) {
  for (int s = 0, count = draw(1, 3); s < count; ++s) {
    SupplySource source{.id = "plant " + std::to_string(s),
                        .fixed_cost = one_of({0, 0, 3, 40}),
                        .failure_probability = one_of({0, 0, 0.1, 0.5})};
    source.supplies.push_back({{}, one_of({infinity, demand, demand / 2}), one_of({0, 1, 4})});
    if (s > 0 && one_in(2)) source.supplies[0].product = draw(0, 1);
    problem.sources.push_back(source);
  }
  problem.inbound_costs = draw_lanes(problem.sources.size(), problem.sites.size());
}

Problem draw_chain_problem() {
  Problem problem = draw_capacitated_problem(5, 4);
  problem.products = {"dry", "frozen"};
  double demand = 0;
  for (Customer& customer : problem.customers) {
    customer.product = draw(0, 1);
    customer.group = draw(0, 1);
    demand += customer.demand;
    if (customer.penalty == infinity) customer.penalty = 50;
  }
  for (Site& site : problem.sites) {
    if (one_in(3)) site.min_throughput = std::min(site.capacity.value_or(0), demand / draw(2, 4));
  }
  if (one_in(2)) {
    problem.promise = {one_of({0.2, 0.5, 0.8}), one_of({2, 5, 20})};
    if (one_in(3)) problem.promise->groups = {"north", "south"};
  }
  if (!is_chain(problem) || one_in(2)) draw_sources(problem, demand);
  return problem;
}

/// The least price of any sites and sources that keep all that is asked.
double least_price(const Problem& problem) {
  double least = infinity;
  for (const Sites& open : allowed_site_sets(problem)) {
    for (unsigned mask = 0; mask < 1U << problem.sources.size(); ++mask) {
      Design design{open};
      for (std::size_t s = 0; s < problem.sources.size(); ++s) {
        if ((mask >> s & 1U) != 0) design.open_sources.push_back(s);
      }
      const Result priced = price(problem, design);
      if (priced.not_kept.empty()) least = std::min(least, priced.objective);
    }
  }
  return least;
}

TEST(Chain, NoCutExceedsACost) {
  for_all(300, [] { require_sound_cuts(draw_chain_problem()); });
}

TEST(Chain, TheTreeFindsTheOptimumOfTheStrongFormulation) {
  for_all(200, [] {
    const Problem problem = draw_chain_problem();
    const Result program = solve(problem, {.method = "mip", .gap = 1e-8});
    const Result result = solve(problem, {.gap = 1e-7});
    const bool is_feasible = program.status != Status::infeasible;
    require(result.status == (is_feasible ? Status::optimal : Status::infeasible), "the status");
    if (!is_feasible) return;
    // HiGHS's tolerances may leave it a gap.
    require_at_most(result.objective, program.objective, "the optimum", 2e-7);
    require_at_most(program.lower_bound.value_or(0), result.objective, "HiGHS's bound", 2e-7);
    require_tree_finds(problem, least_price(problem));
  });
}

TEST(Chain, ASecondPortIsBoughtOnlyIfItIsWorthItsPrice) {
  Problem problem = problem_of({{1}}, {0}, {0}, 101);
  problem.model = Model::capacitated;
  problem.sources = {{.id = "first", .failure_probability = 0.1, .supplies = {{}}},
                     {.id = "second", .fixed_cost = 9.7, .supplies = {{}}}};
  problem.inbound_costs = UnitCosts::from_matrix(2, 1, {0, 2});
  // One day in ten it saves the penalty, less the two trips.
  const Result bought = solve(problem);
  EXPECT_EQ(bought.design.open_sources, (std::vector<std::size_t>{0, 1}));
  EXPECT_NEAR(bought.objective, 9.7 + 1 + 0.1 * 2, 1e-9);
  problem.sources[1].fixed_cost = 9.9;
  const Result alone = solve(problem);
  EXPECT_EQ(alone.design.open_sources, std::vector<std::size_t>{0});
  EXPECT_NEAR(alone.objective, 0.9 + 0.1 * 101, 1e-9);
}

}  // namespace
}  // namespace withstand::test
