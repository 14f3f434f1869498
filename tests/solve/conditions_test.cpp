#include <atomic>
#include <string>

#include <gtest/gtest.h>

#include "solve/ranking.hpp"
#include "support/random.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "tests/support/rules.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

/// Three customers at 0, 10 and 30 on a line, and a site at each, for 4, 5 and 7.
Problem three_towns() {
  return problem_of({{0, 10, 30}, {10, 0, 20}, {30, 20, 0}}, {4, 5, 7}, {0.1, 0.1, 0.1}, 100);
}

std::string reason_of(const Problem& problem) {
  const Result result = solve(problem);
  EXPECT_EQ(result.status, Status::infeasible);
  return result.reason;
}

Problem uneven_square(std::size_t places, std::size_t seed) {
  Problem problem = square_problem(places, seed);
  Random random(seed);
  for (Customer& customer : problem.customers) customer.demand = 1 + random.below(20);
  for (Site& site : problem.sites) site.fixed_cost = 100 + random.below(100);
  return problem;
}

/// Coverage as a cost, for the MIP: no trip or site costs anything, and the penalty is 1.
Problem as_costs(Problem problem) {
  problem.costs = problem.costs.within(problem.reach.value_or(0)).at_rate(0);
  for (Customer& customer : problem.customers) customer.penalty = 1;
  for (Site& site : problem.sites) site.fixed_cost = 0;
  problem.goal = Goal::cost;
  return problem;
}

TEST(Conflict, NamesTheCustomersBeyondHelpAndWhatWouldWork) {
  Problem problem = three_towns();
  problem.reach = 15;
  problem.survive = 1;
  EXPECT_EQ(reason_of(problem),
            "even with every site open and --reach 15, --survive 1 is not met for 1 customer: 3. "
            "It would work with --reach 20 or --survive 0");
}

TEST(Conflict, LeavesOutTheRulesThatAreNotAtFault) {
  Problem problem = three_towns();
  problem.max_facilities = 3;
  problem.budget = 10;
  problem.rules = {
      {"coast = east", {2}, 1}, {"coast = any", {0, 1, 2}, 1}, {"coast = west", {0, 1}, 1}};
  EXPECT_EQ(reason_of(problem),
            "no design meets these together: --budget 10; at least 1 site with coast = east "
            "(--rules); at least 1 site with coast = west (--rules). It would work with --budget "
            "11, or without the rule of at least 1 site with coast = east (--rules), or without "
            "the rule of at least 1 site with coast = west (--rules)");
}

TEST(Conflict, GivesTheHighestAvailabilityAndTheLeastCount) {
  Problem problem = three_towns();
  problem.availability = 0.995;
  problem.facilities = 2;
  EXPECT_EQ(reason_of(problem),
            "no design meets these together: --facilities 2; --availability 0.995. It would work "
            "with --facilities 3 or --availability 0.99");
}

TEST(Conflict, BlamesNoOptionThatWasNotGiven) {
  Problem problem = three_towns();
  problem.goal = Goal::worst_distance;
  problem.budget = 3;
  EXPECT_EQ(reason_of(problem), "no design meets --budget 3. It would work with --budget 4");
}

TEST(Goals, NeedALimitAndAReach) {
  Problem problem = three_towns();
  problem.goal = Goal::coverage;
  problem.facilities = 1;
  EXPECT_THROW(solve(problem), InputError);
  problem.reach = 10;
  EXPECT_NEAR(solve(problem).objective, 1.2, 1e-12);
  problem.facilities.reset();
  EXPECT_THROW(solve(problem), InputError);
}

TEST(Goals, APriceNamesWhoHasTooFewSites) {
  Problem problem = three_towns();
  problem.goal = Goal::worst_distance;
  problem.survive = 1;
  EXPECT_EQ(price(problem, {.open = {0, 2}}).objective, 30);
  EXPECT_EQ(price(problem, {.open = {0}}).reason,
            "--survive 1 is not met for 3 customers: 1, 2, 3");
}

TEST(Goals, OpenNoSiteThatDoesNothing) {
  Problem problem = problem_of({{0, 1, 9}, {1, 0, 9}}, {1, 1, 1}, {0, 0, 0}, 100);
  problem.max_facilities = 3;
  problem.goal = Goal::worst_distance;
  EXPECT_EQ(solve(problem).design.open, (Sites{0, 1}));
  problem.goal = Goal::coverage;
  problem.reach = 1;
  EXPECT_EQ(solve(problem).design.open.size(), 1U);
}

TEST(Reach, IsOnTheDistanceAndTakesInTheRim) {
  const std::vector<Point> home{{0.1, 0.2}};
  const std::vector<Point> sites{{0.4, 0.6}, {0.4, 0.6001}};
  const UnitCosts costs = UnitCosts::euclidean(home, sites, 7).within(0.5);
  EXPECT_NEAR(costs(0, 0), 3.5, 1e-12);
  EXPECT_NEAR(costs.at_rate(0).distance(0, 0), 0.5, 1e-12);
  EXPECT_EQ(costs.at_rate(0)(0, 1), infinity);
  EXPECT_EQ(UnitCosts::from_matrix(1, 1, {0.1 + 0.2}, 2).within(0.3)(0, 0), 2 * (0.1 + 0.2));
}

TEST(Rules, TheMipAgreesWithEnumeration) {
  for_all(90, [] {
    const int model = draw(0, 2);
    Problem problem = model == 0   ? draw_problem(4, 5)
                      : model == 1 ? draw_hardening_problem(3, 4)
                                   : draw_network(4, 5);
    draw_rules(problem);
    if (model < 2 && one_in(2)) draw_reach(problem);
    if (model == 0 && one_in(2)) draw_standards(problem);
    problem.levels.reset();
    problem.alternatives = problem.differ = 1;
    const auto objectives = objectives_of(problem);
    const Result result =
        solve(problem, {.method = "mip", .formulation = model == 1 ? "pairs" : ""});
    require((result.status == Status::infeasible) == objectives.empty(), "feasibility");
    for (const auto& [open, objective] : objectives) {
      require_at_most(result.lower_bound.value_or(0), objective, "bound", 1e-7);
      if (result.status == Status::optimal)
        require_at_most(result.objective, objective, "cost", 1e-4);
    }
  });
}

// Large enough for the cuts, the annealing and the tree to take part.
TEST(Goals, CoverageAndFewestSitesAgreeWithTheMip) {
  for (std::size_t seed = 1; seed <= 2; ++seed) {
    Problem problem = uneven_square(180, seed);
    problem.goal = Goal::coverage;
    problem.reach = 13;
    problem.facilities = 16;
    const double by_mip = solve(as_costs(problem), {.method = "mip", .gap = 1e-6}).objective;
    const Result result = solve(problem, {.gap = 1e-6});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.objective, by_mip);

    problem.goal = Goal::fewest_sites;
    problem.facilities.reset();
    Problem counted = as_costs(problem);
    for (Customer& customer : counted.customers) customer.penalty = infinity;
    for (Site& site : counted.sites) site.fixed_cost = 1;
    EXPECT_EQ(solve(problem).objective, solve(counted, {.method = "mip"}).objective);
  }
}

TEST(Goals, TheWorstDistanceIsTheLeastReachThatSoFewSitesCover) {
  Problem problem = uneven_square(150, 4);
  problem.goal = Goal::worst_distance;
  problem.facilities = 9;
  const Result centre = solve(problem, {.gap = 0});
  EXPECT_EQ(centre.status, Status::optimal);
  problem.goal = Goal::fewest_sites;
  problem.facilities.reset();
  problem.reach = centre.objective;
  EXPECT_LE(solve(problem).objective, 9);
  problem.reach = centre.objective * (1 - 1e-7);
  EXPECT_GT(solve(problem).objective, 9);
}

TEST(Rules, ABudgetAndAStandardAgreeWithTheMip) {
  Problem problem = uneven_square(60, 5);
  problem.reach = 45;
  problem.survive = 1;
  problem.budget = 1000;
  const Result result = solve(problem, {.gap = 1e-7});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, solve(problem, {.method = "mip", .gap = 1e-7}).objective, 1e-2);
}

TEST(Goals, DesignsDoNotDependOnTheThreads) {
  for (const Goal goal : {Goal::coverage, Goal::fewest_sites, Goal::worst_distance, Goal::cost}) {
    Problem problem = uneven_square(200, 6);
    problem.goal = goal;
    problem.alternatives = 2;
    if (goal != Goal::fewest_sites) problem.facilities = 14;
    if (goal == Goal::coverage || goal == Goal::fewest_sites) problem.reach = 14;
    const Result one = solve(problem, {.threads = 1});
    const Result three = solve(problem, {.threads = 3});
    EXPECT_EQ(one.design, three.design);
    EXPECT_EQ(one.alternatives.at(1).design, three.alternatives.at(1).design);
  }
}

TEST(Alternatives, AnInterruptLeavesTheFirstAndSaysSo) {
  for (const Goal goal : {Goal::coverage, Goal::fewest_sites, Goal::worst_distance, Goal::cost}) {
    Problem problem = uneven_square(100, 7);
    problem.goal = goal;
    problem.alternatives = 3;
    problem.max_facilities = 20;
    problem.reach = 40;
    const std::atomic<bool> interrupt = true;
    const Result result = solve(problem, {.interrupt = &interrupt});
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_EQ(result.alternatives.size(), 1U);
    EXPECT_EQ(result.alternatives_stopped_by, StopReason::interrupt);
  }
}

TEST(Alternatives, ABoundHoldsOnlyOnceAllBeforeItArePlaced) {
  const std::vector<Place> places = ranking_of({{12, 9}, {10, 9.5}, {13, 11}});
  ASSERT_EQ(places.size(), 3U);
  EXPECT_EQ(places[0].finding, 1U);
  EXPECT_EQ(places[0].bound, 9);
  EXPECT_EQ(places[1].bound, 9);
  EXPECT_EQ(places[2].bound, 11);
}

}  // namespace
}  // namespace withstand::test
