#include <algorithm>
#include <memory>
#include <vector>

#include <gtest/gtest.h>

#include "engine/relax/ascent.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "models/registry.hpp"
#include "tests/support/at_facility.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Problem walk_in_problem(std::size_t places, std::size_t seed, double failure, double penalty) {
  Problem problem = square_problem(places, seed);
  problem.model = Model::at_facility;
  problem.site_costs = problem.costs;
  for (Customer& customer : problem.customers) customer.penalty = penalty;
  for (Site& site : problem.sites) site.failure_probability = failure;
  return problem;
}

/// With penalties, probabilities and the count of every kind.
Problem draw_walk_in_problem(std::size_t places) {
  Problem problem =
      walk_in_problem(places, draw(1, 1000), one_of({0.1, 0.3, 0.6}), one_of({60, 300, 1e6}));
  if (one_in(3)) {
    for (Customer& customer : problem.customers) customer.penalty *= one_of({0.5, 1, 2});
  }
  if (one_in(3)) {
    for (Site& site : problem.sites) site.failure_probability *= one_of({0, 0.5, 1});
    problem.sites[0].failure_probability = 0.2;
  }
  if (one_in(2)) {
    problem.facilities = draw(2, 5);
  } else {
    for (Site& site : problem.sites) site.fixed_cost = one_of({100, 150, 400});
  }
  return problem;
}

struct Searched {
  double cost = 0;
  engine::Proof proof;
  bool has_used_stars = false;
};

Searched search(const Problem& problem, bool with_stars, double gap) {
  const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
  Monitor monitor({.devices_off = {"zones", with_stars ? "zones" : "stars"}});
  engine::Incumbent incumbent(*oracle, monitor);
  const engine::Proof proof = branch_and_cut(*oracle, incumbent, monitor, gap, 1);
  return {incumbent.cost(), proof,
          std::ranges::count(monitor.devices().uses(), "stars", &DeviceUse::name) > 0};
}

TEST(Stars, NoBoundExceedsATrueCost) {
  for_all(600, [] { require_sound_ascent(draw_search_problem(5, 7)); });
}

TEST(Stars, NoBoundExceedsATrueCostOnceTheyHaveConverged) {
  for_all(25, [] {
    const Problem problem = draw_walk_in_problem(8);
    const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
    const Result best = solve(problem, {.method = "local-search"});
    const engine::Selection start(best.design.open.begin(), best.design.open.end());
    const auto ascent = oracle->make_devices().ascent.value().make(start, best.objective);
    const SolveOptions options;
    Monitor monitor(options);
    for (int step = 0; step < 40; ++step)
      ascent->advance(whole_domain(oracle->structure()), 1.01 * best.objective, monitor);
    for (const Sites& open : allowed_site_sets(problem)) {
      double rise = 0;
      for (std::size_t site = 0; site < problem.sites.size(); ++site) {
        const double reduced_cost = ascent->reduced_costs()[site];
        rise = std::max(rise, std::ranges::count(open, site) > 0 ? reduced_cost : -reduced_cost);
      }
      require_at_most(ascent->bound() + rise, search_cost(problem, open), "the bound", 1e-12);
    }
  });
}

TEST(Stars, TheTreeFindsTheOptimumWithThem) {
  std::size_t with_stars = 0;
  for (std::size_t seed = 1; seed <= 12; ++seed) {
    Problem problem = walk_in_problem(16, seed, seed % 2 == 0 ? 0.2 : 0.3, 400);
    problem.facilities = 4;
    const Searched found = search(problem, true, smallest_gap);
    const double optimum = search_optimum(problem);
    EXPECT_NEAR(found.cost, optimum, 1e-8 * optimum) << seed;
    EXPECT_LE(found.proof.bound.value, optimum * (1 + 1e-12)) << seed;
    EXPECT_GE(found.proof.bound.value, optimum * (1 - 1e-8)) << seed;
    with_stars += found.has_used_stars ? 1 : 0;
  }
  EXPECT_GE(with_stars, 6U);
}

TEST(Stars, TheTreeAgreesWithTheMastersOwn) {
  std::size_t with_stars = 0;
  for_all(30, [&] {
    const Problem problem = draw_walk_in_problem(14);
    const Searched with = search(problem, true, 1e-6);
    const Searched without = search(problem, false, 1e-6);
    require_at_most(with.proof.bound.value, without.cost, "the bound with stars");
    require_at_most(with.cost * (1 - 1e-6), without.cost, "the design with stars");
    with_stars += with.has_used_stars ? 1 : 0;
  });
  EXPECT_GT(with_stars, 0U);
}

TEST(Stars, TheyShrinkTheTree) {
  Problem problem = walk_in_problem(34, 3, 0.12, 400);
  problem.facilities = 6;
  const Searched with = search(problem, true, 1e-4);
  const Searched without = search(problem, false, 1e-4);
  EXPECT_NEAR(with.cost, without.cost, 1e-4 * without.cost);
  EXPECT_LT(3 * with.proof.nodes, without.proof.nodes);
}

TEST(Stars, TheSearchDoesNotDependOnTheThreads) {
  Problem problem = walk_in_problem(45, 2, 0.2, 400);
  problem.facilities = 13;
  const Result one = solve(problem, {.gap = 1e-4, .threads = 1});
  const Result two = solve(problem, {.gap = 1e-4, .threads = 2});
  EXPECT_EQ(one.design.open, two.design.open);
  EXPECT_EQ(one.lower_bound, two.lower_bound);
  EXPECT_EQ(one.details, two.details);
  EXPECT_GT(one.details.at("nodes"), 1);
}

}  // namespace
}  // namespace withstand::test
