#include "tests/support/at_facility.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

#include <gtest/gtest.h>

#include "engine/master/separation.hpp"
#include "models/at_facility/design_cost.hpp"
#include "models/at_facility/paths/separator.hpp"
#include "models/registry.hpp"
#include "support/random.hpp"
#include "tests/support/extremes.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

/// Random points of the unit square; the first few have demand.
Problem plane_problem(std::size_t sites, std::size_t customers, double failure, std::size_t seed) {
  Random random(seed);
  std::vector<Point> points(sites);
  for (Point& point : points) point = {random.uniform(0, 1), random.uniform(0, 1)};
  Problem problem = problem_of(std::vector(customers, std::vector<double>(sites)),
                               std::vector<double>(sites), std::vector(sites, failure), 100);
  problem.model = Model::at_facility;
  problem.costs = UnitCosts::euclidean(std::span(points).first(customers), points);
  problem.site_costs = UnitCosts::euclidean(points, points);
  return problem;
}

Sites all_sites(const Problem& problem) {
  Sites open(problem.sites.size());
  std::iota(open.begin(), open.end(), 0);
  return open;
}

/// Follows the orders of a result, and checks their probabilities.
double cost_of_orders(const Problem& problem, const Result& result) {
  double cost = result.costs.fixed;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    const Customer& customer = problem.customers[i];
    double reached = 1;
    Sites tried;
    for (const auto& [site, probability] : result.assignments[i].sites) {
      require(std::ranges::binary_search(result.design.open, site), "a closed site");
      require(std::ranges::count(tried, site) == 0, "a site tried twice");
      cost += customer.demand * reached *
              (tried.empty() ? problem.costs(i, site) : (*problem.site_costs)(tried.back(), site));
      require_close(probability, reached * (1 - problem.sites[site].failure_probability), "share");
      reached *= problem.sites[site].failure_probability;
      tried.push_back(site);
    }
    require_close(result.assignments[i].unserved_probability, reached, "unserved");
    if (customer.demand * reached > 0) cost += customer.demand * reached * customer.penalty;
  }
  return cost;
}

TEST(AtFacility, GivingUpComesOnTopOfTheTravelAndIsNotCountedAsASite) {
  const Result result = solve(places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, 100));
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.design.open.size(), 2U);
  EXPECT_DOUBLE_EQ(result.costs.transport, 1.5);
  EXPECT_DOUBLE_EQ(result.costs.penalty, 75);
}

TEST(AtFacility, TheSiteAtHomeNeedNotComeFirst) {
  const Result result =
      solve(places_problem({{0, 1, 1}, {1, 0, 100}, {1, 100, 0}}, {1, 0, 0}, 0.5, 1000));
  EXPECT_DOUBLE_EQ(result.objective, 126.75);
  ASSERT_EQ(result.assignments[0].sites.size(), 3U);
  EXPECT_EQ(result.assignments[0].sites[1].site, 0U);
}

TEST(AtFacility, NeedsCostsBetweenSitesAndPenalties) {
  Problem problem = places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, infinity);
  EXPECT_THROW(solve(problem), InputError);
  problem = places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, 100);
  problem.site_costs.reset();
  EXPECT_THROW(solve(problem), InputError);
  EXPECT_THROW(price(problem, {.open = {0}}), InputError);
  problem.site_costs = UnitCosts::from_matrix(1, 1, {0});
  EXPECT_THROW(solve(problem), InputError);
}

TEST(AtFacility, PriceAndOracleAgreeWithTryingEveryOrder) {
  for_all(200, [] {
    const Problem problem = draw_search_problem(3, 6);
    const auto oracle = definition_of(Model::at_facility).make_oracle(problem, nullptr);
    for (const Sites& open : allowed_site_sets(problem)) {
      const double expected = search_cost(problem, open);
      require_close(price(problem, {.open = open}).objective, expected, "price", 1e-12);
      require_close(oracle->cost({open.begin(), open.end()}), expected, "oracle", 1e-12);
    }
  });
}

TEST(AtFacility, LongOrdersAreExact) {
  for (const double failure : {0.05, 0.5, 0.9}) {
    const Problem problem = plane_problem(12, 3, failure, 1);
    const double expected = search_cost(problem, all_sites(problem));
    EXPECT_NEAR(price(problem, {.open = all_sites(problem)}).objective, expected, 1e-12 * expected);
  }
}

// Too many sites to try every order, so the two that share no code must agree.
TEST(AtFacility, ThePriceAgreesWithTheSearchOnLongOrders) {
  for_all(40, [] {
    Problem problem = plane_problem(draw(15, 90), 6, 0, draw(1, 1000));
    const double most = one_of({0.05, 0.3, 0.6});
    for (Site& site : problem.sites) site.failure_probability = most * draw(1, 10) / 10;
    for (Customer& customer : problem.customers) customer.penalty = one_of({100, 0.5, 1e6});
    const Sites open = all_sites(problem);
    const auto oracle = definition_of(Model::at_facility).make_oracle(problem, nullptr);
    require_close(price(problem, {.open = open}).objective,
                  oracle->cost({open.begin(), open.end()}), "price", 1e-12);
  });
}

TEST(AtFacility, PriceAgreesWithTryingEveryOrderAtExtremeNumbers) {
  for_all(300, [] {
    const Problem problem = with_extreme_numbers(draw_search_problem(3, 7));
    const Sites open = all_sites(problem);
    const double expected = search_cost(problem, open);
    if (expected == 0 || expected == infinity) return;
    require_close(price(problem, {.open = open}).objective / expected, 1, "price", 1e-12);
  });
}

TEST(AtFacility, AStoppedSearchStillBracketsADesignsCost) {
  const std::atomic<bool> interrupt = true;
  const SolveOptions options{.interrupt = &interrupt};
  Monitor monitor(options);
  for (const Problem& problem : {plane_problem(12, 4, 0.8, 1), plane_problem(300, 20, 0.3, 1)}) {
    const Sites open = all_sites(problem);
    const double exact = price(problem, {.open = open}).objective;
    const engine::Selection selection(open.begin(), open.end());
    const at_facility::CostRange range =
        at_facility::cost_range(problem, selection, 1'000'000, &monitor);
    EXPECT_FALSE(range.exact);
    EXPECT_LT(range.least, exact);
    EXPECT_GT(range.achieved, exact);
    EXPECT_LT(range.achieved, 1.5 * exact);
  }
}

TEST(AtFacility, ADesignThatWasPricedTooHighLimitsTheBound) {
  const Problem problem = plane_problem(12, 4, 0.8, 1);
  const Sites open = all_sites(problem);
  const SolveOptions options{.time_limit = 0};
  Monitor monitor(options);
  const Enclosure price = definition_of(Model::at_facility)
                              .make_oracle(problem, &monitor)
                              ->price({open.begin(), open.end()}, {});
  EXPECT_LE(price.least, search_cost(problem, open));
  EXPECT_LT(price.least, price.most);
}

TEST(AtFacility, PricesFarMoreSitesThanHaveSetsToList) {
  const Problem problem = plane_problem(100, 5, 0.1, 2);
  const Result result = price(problem, {.open = all_sites(problem)});
  for (std::size_t i = 0; i < 5; ++i) {
    ASSERT_GE(result.assignments[i].sites.size(), 10U);
    EXPECT_EQ(result.assignments[i].sites[0].site, i);
  }
}

TEST(AtFacility, SearchOrdersAccountForTheObjective) {
  for_all(200, [] {
    const Problem problem = draw_search_problem();
    const Result result = solve(problem);
    if (result.status == Status::infeasible) return;
    require_close(cost_of_orders(problem, result), result.objective, "cost of the orders");
  });
}

TEST(AtFacility, AnInterruptedRunReportsTheCostOfItsOrders) {
  Problem problem = plane_problem(80, 40, 0.95, 1);
  problem.facilities = 70;
  const std::atomic<bool> interrupt = true;
  const Result result = solve(problem, {.interrupt = &interrupt});
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_EQ(result.stopped_by, StopReason::interrupt);
  EXPECT_EQ(result.details.at("unproven_assignments"), 40);
  EXPECT_NEAR(cost_of_orders(problem, result), result.objective, 1e-12 * result.objective);
}

TEST(AtFacility, NoCutExceedsATrueCost) {
  for_all(800, [] { require_sound_cuts(draw_search_problem(one_in(2) ? 1 : 3, 7)); });
}

TEST(AtFacility, NoCutExceedsATrueCostWherePathsAreTooManyToSearch) {
  for_all(10, [] {
    Problem problem = plane_problem(10, 1, one_of({0.6, 0.8, 0.95}), draw(1, 1000));
    if (one_in(2)) problem.facilities = draw(6, 9);
    require_sound_cuts(problem);
  });
}

TEST(AtFacility, NoCutExceedsATrueCostWhereListsAreCutShort) {
  for_all(300, [] {
    Problem problem = draw_search_problem(1, 6);
    problem.customers[0].demand = 1;
    problem.customers[0].penalty = one_of({5, 50, 1e4}) * (problem.costs.ceiling() + 1);
    std::vector<double> x;
    for (Site& site : problem.sites) {
      site.fixed_cost = 0;
      x.push_back(site.status == SiteStatus::closed ? 0 : one_of({0, 0, 0.3, 0.5, 1}));
    }
    at_facility::TripLists trip_lists(problem, draw(1, 3) * x.size());
    engine::Cut cut;
    require(at_facility::make_separator(
                trip_lists, std::array{problem.customers[trip_lists.customers[0]].penalty})
                ->separate(0, {x, 1e-3}, cut),
            "a cut was asked for");
    for (const Sites& open : allowed_site_sets(problem)) {
      std::ranges::fill(x, 0);
      for (const std::size_t j : open) x[j] = 1;
      require_at_most(value_at(cut, x) - 1e-13 * cut.constant, search_cost(problem, open), "cut");
    }
  });
}

TEST(AtFacility, SolveFindsTheOptimum) {
  for_all(400, [] {
    const Problem problem = draw_search_problem();
    require_optimal(solve(problem, {.gap = 0}), search_optimum(problem));
  });
}

TEST(AtFacility, TheTreeAloneFindsTheOptimum) {
  for_all(400, [] {
    const Problem problem = draw_search_problem();
    require_tree_finds(problem, search_optimum(problem));
  });
}

TEST(AtFacility, ProvesTheOptimumWherePathsAreTooManyToSearch) {
  Problem problem = plane_problem(11, 2, 0.8, 3);
  problem.facilities = 9;
  const Result result = solve(problem, {.gap = 1e-6});
  const double optimum = search_optimum(problem);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, optimum, 1e-6 * optimum);
  EXPECT_LE(*result.lower_bound, optimum * (1 + 1e-12));
}

TEST(AtFacility, LocalSearchReturnsADesignAtItsTrueCost) {
  for_all(100, [] {
    const Problem problem = draw_search_problem();
    const Result result = solve(problem, {.method = "local-search"});
    if (result.status == Status::infeasible) {
      require(search_optimum(problem) == infinity, "there is a design");
      return;
    }
    require_close(result.objective, search_cost(problem, result.design.open), "objective");
  });
}

}  // namespace
}  // namespace withstand::test
