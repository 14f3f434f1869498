#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/at_facility.hpp"
#include "tests/support/capacities.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/medium.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "tests/support/rules.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

constexpr double gap = 1e-6;

std::vector<std::string> heuristics() {
  return {"local-search", "rounding", "annealing", "full-cover", "weighting", "radius-search"};
}

class OnAMediumProblem : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Devices, OnAMediumProblem, testing::ValuesIn(bound_sources()),
                         [](const auto& named) {
                           std::string name = named.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST_P(OnAMediumProblem, TheSourceGivesBoundsWithTheHeuristicsOff) {
  const std::string& source = GetParam();
  const Problem problem = medium_problem_for(source);
  const Result best = solve(problem, {.gap = gap});
  const Result bare = solve(
      problem,
      {.gap = gap, .devices_off = heuristics(), .known_design = {{best.design, best.objective}}});
  EXPECT_EQ(bare.status, Status::optimal);
  EXPECT_NEAR(bare.objective, best.objective, gap * best.objective);
  for (const std::string& name : heuristics()) EXPECT_EQ(use_of(bare, name).turns, 0U) << name;
  if (source == "cuts" || source == "price") {
    EXPECT_GT(bare.details.at(source == "cuts" ? "rounds" : "nodes"), 1);
  } else if (source == "radius-tests") {
    EXPECT_GT(bare.details.at("customers_in_proof"), 1);
  } else {
    EXPECT_GT(use_of(bare, source).bounds, 0U);
  }
}

TEST_P(OnAMediumProblem, EachDeviceCanBeSwitchedOff) {
  const Problem problem = medium_problem_for(GetParam());
  const Result best = solve(problem, {.gap = gap});
  ASSERT_FALSE(best.search.empty());
  for (const DeviceUse& use : best.search) {
    const Result without = solve(problem, {.gap = gap, .devices_off = {use.name}});
    EXPECT_EQ(without.status, Status::optimal) << use.name;
    EXPECT_NEAR(without.objective, best.objective, gap * best.objective) << use.name;
    EXPECT_EQ(use_of(without, use.name).turns, 0U) << use.name;
  }
}

void expect_same_on_any_threads(const Problem& problem) {
  const Result alone = solve(problem, {.threads = 1});
  const Result together = solve(problem, {.threads = 16});
  EXPECT_EQ(alone.design, together.design);
  EXPECT_EQ(alone.lower_bound, together.lower_bound);
  EXPECT_EQ(alone.details, together.details);
  const auto is_same = [](const DeviceUse& a, const DeviceUse& b) {
    return std::tie(a.name, a.turns, a.work, a.designs, a.bounds) ==
           std::tie(b.name, b.turns, b.work, b.designs, b.bounds);
  };
  EXPECT_TRUE(std::ranges::equal(alone.search, together.search, is_same));
}

TEST_P(OnAMediumProblem, NothingDependsOnTheThreads) {
  expect_same_on_any_threads(medium_problem_for(GetParam()));
}

TEST(Devices, NothingDependsOnTheThreadsWhereSitesWithCapacitiesFail) {
  Problem problem = medium_problem_for("price");
  problem.single_source = false;
  for (Site& site : problem.sites) site.failure_probability = 0.05;
  for (Customer& customer : problem.customers) customer.penalty = 300;
  expect_same_on_any_threads(problem);
}

TEST(Devices, ANameOrAMethodThatCannotBeHonouredIsRefused) {
  const Problem problem = medium_problem_for("cuts");
  EXPECT_THROW(solve(problem, {.devices_off = {"cuts"}}), InputError);
  EXPECT_THROW(solve(problem, {.method = "mip", .devices_off = {"fixing"}}), InputError);
  EXPECT_THROW(solve(problem, {.method = "local-search", .devices_off = {"local-search"}}),
               InputError);
}

/// With some devices off, and the optimum loaded.
void require_kept(const Problem& problem, const std::optional<KnownDesign>& optimum) {
  std::vector<std::string> off = heuristics();
  off.insert(off.end(), {"fixing", "strong-branching", "in-out", "median-ascent", "flow-ascent",
                         "demand-ascent", "zones"});
  std::erase_if(off, [](const std::string&) { return one_in(2); });
  require_optimal(solve(problem, {.gap = 0, .devices_off = off, .known_design = optimum}),
                  optimum ? optimum->objective : infinity);
}

template <class Cost>
std::optional<KnownDesign> cheapest_sites(const Problem& problem, Cost cost_of) {
  std::optional<KnownDesign> best;
  for (const Sites& open : allowed_site_sets(problem)) {
    if (cost_of(open) < (best ? best->objective : infinity)) best = {{open}, cost_of(open)};
  }
  return best;
}

TEST(ALoadedOptimum, SurvivesGoalsStandardsAndRules) {
  for_all(600, [] {
    Problem problem = draw_problem();
    if (one_in(2)) draw_goal(problem, static_cast<Goal>(draw(1, 3)));
    if (one_in(3)) draw_standards(problem);
    if (one_in(2)) draw_rules(problem);
    const std::map<Sites, double> objectives = objectives_of(problem);
    require_kept(problem, cheapest_sites(problem, [&](const Sites& open) {
                   return objectives.contains(open) ? objectives.at(open) : infinity;
                 }));
  });
}

TEST(ALoadedOptimum, SurvivesAtTheFacility) {
  for_all(200, [] {
    const Problem problem = draw_search_problem();
    require_kept(problem, cheapest_sites(problem, [&](const Sites& open) {
                   return search_cost(problem, open);
                 }));
  });
}

TEST(ALoadedOptimum, SurvivesCapacities) {
  for_all(100, [] {
    const Problem problem = draw_capacitated_problem();
    CapacitatedCosts costs(problem);
    require_kept(problem,
                 cheapest_sites(problem, [&](const Sites& open) { return costs.of(open); }));
  });
}

TEST(ALoadedOptimum, SurvivesHardening) {
  for_all(200, [] {
    const Problem problem = draw_hardening_problem();
    std::optional<KnownDesign> best;
    for (const Design& design : hardening_designs(problem)) {
      const double cost = hardening_cost(problem, design);
      if (cost < (best ? best->objective : infinity)) best = {design, cost};
    }
    require_kept(problem, best);
  });
}

TEST(ALoadedOptimum, SurvivesInANetwork) {
  for_all(100, [] {
    const Problem problem = draw_network(6, 8);
    const Result by_mip = solve(problem, {.method = "mip", .gap = 0});
    if (by_mip.status != Status::infeasible)
      require_kept(problem, {{by_mip.design, network_optimum(problem)}});
  });
}

}  // namespace
}  // namespace withstand::test
