#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "models/capacitated/knapsack_lp.hpp"
#include "models/capacitated/outcomes/cells.hpp"
#include "models/capacitated/outcomes/expectation.hpp"
#include "problem/transforms.hpp"
#include "support/random.hpp"
#include "tests/support/capacities.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

using namespace capacitated;

/// Places on a square, of which the first are sites that together hold `ratio` times the demand.
Problem crowded_square(std::size_t places, std::size_t sites, double ratio, double risk,
                       std::size_t seed) {
  Problem problem = square_problem(places, seed);
  problem.model = Model::capacitated;
  Random random(seed);
  double demand = 0;
  for (Customer& customer : problem.customers) {
    demand += customer.demand = std::ceil(random.uniform(0, 9));
    customer.penalty = 200;
  }
  for (std::size_t j = 0; j < places; ++j) {
    Site& site = problem.sites[j];
    site.capacity = std::round(ratio * demand / sites * random.uniform(0.5, 1.5));
    site.failure_probability = risk * random.uniform(0.5, 1.5);
    if (j >= sites) site.status = SiteStatus::closed;
  }
  return problem;
}

std::vector<Index> first_sites(std::size_t count) {
  std::vector<Index> sites(count);
  std::iota(sites.begin(), sites.end(), 0);
  return sites;
}

TEST(Router, AgreesWithTheSimplexMethodFromAnyTolls) {
  for_all(60, [] {
    const std::size_t sites = draw(1, 9);
    const Problem problem =
        crowded_square(one_in(3) ? 500 : 40, sites, one_of({1.3, 0.7, 1, 2, 4}), 0, draw(1, 999));
    const Instance instance(problem, allowed_sites(problem));
    const CostColumns table(instance, first_sites(sites));
    Router router;
    for (int again = 0; again < 2; ++again) {
      std::vector<double> availability(problem.sites.size());
      std::vector<double> site_duals;
      for (std::size_t j = 0; j < sites; ++j) {
        availability[j] = one_of({1, 1, 0, 0.1, 0.5, 0.95});
        site_duals.push_back(one_of({0, 0, 3, 40, 500}));
      }
      router.route(table, availability, site_duals);
      require_close(router.cost(), routing_cost(problem, availability), "the router's cost");
    }
  });
}

TEST(Cells, RiseToTheExpectedCostAndNeverPassIt) {
  for_all(25, [] {
    const Problem problem =
        crowded_square(20, 6, one_of({1.3, 1, 2}), one_of({0.1, 0.01, 0.6}), draw(1, 999));
    const double cost = CapacitatedCosts(problem).of(allowed_sites(problem));
    const Instance instance(problem, allowed_sites(problem));
    const CostColumns table(instance, first_sites(6));
    const std::vector<State> states = states_of(problem);
    std::vector<CellWorker> workers(1);
    Cells cells(table, states, std::vector<double>(6, 1), {}, workers);
    cells.sharpen();
    for (double before = 0; !cells.is_exact(); cells.refine(cells.size() + 1)) {
      require_at_most(before, cells.value(), "the bound before a split");
      require_at_most(before = cells.value(), cost, "Jensen's bound");
    }
    require_close(cells.value(), cost, "the finest partition");
  });
}

TEST(KnapsackLp, BoundsEverySubsetAndIsMetByItsShares) {
  for_all(400, [] {
    std::vector<KnapsackLp::Item> items(draw(0, 9));
    for (KnapsackLp::Item& item : items) item = {1.0 * draw(-5, 20), 1.0 * draw(0, 9)};
    const double need = draw(-3, 30);
    const bool counted = one_in(2);
    const int fewest = counted ? draw(0, 5) : 0;
    const int most = counted ? fewest + draw(0, 2) : 99;
    KnapsackLp cover;
    const double bound = cover.solve(items, need, fewest, most);
    for (unsigned mask = 0; mask < 1U << items.size(); ++mask) {
      KnapsackLp::Item sum;
      double rise = 0;
      for (std::size_t k = 0; k < items.size(); ++k) {
        const bool taken = (mask >> k & 1U) != 0;
        if (taken) sum = {sum.cost + items[k].cost, sum.size + items[k].size};
        if (bound < infinity)
          rise = std::max(rise, taken ? cover.reduced_cost(k) : -cover.reduced_cost(k));
      }
      if (sum.size < need || std::popcount(mask) < fewest || std::popcount(mask) > most) continue;
      require(bound + rise <= sum.cost + 1e-9, "the bound, with a reduced cost");
    }
    if (bound == infinity) return;
    KnapsackLp::Item mixed;
    for (std::size_t k = 0; k < items.size(); ++k) {
      mixed = {mixed.cost + cover.shares()[k] * items[k].cost,
               mixed.size + cover.shares()[k] * items[k].size};
    }
    require(mixed.size > need - 1e-9 && std::abs(mixed.cost - bound) < 1e-9, "the LP's optimum");
  });
}

TEST(Expectation, AnEstimateIsAsNearAsItsStandardErrorSays) {
  for (const double penalty : {200.0, 2e6}) {
    Problem problem = crowded_square(40, 12, 2, 0.08, 3);
    for (Customer& customer : problem.customers) customer.penalty = penalty;
    const Instance instance(problem, allowed_sites(problem));
    const Expectation expectation(problem, instance, first_sites(12), false);
    const double exact = price(problem, {allowed_sites(problem)}).objective;
    const double excess =
        exact - price(without_capacities(problem), {allowed_sites(problem)}).objective;
    double squares = 0;
    constexpr int seeds = 12;
    for (int seed = 0; seed < seeds; ++seed) {
      const Estimate estimate = expectation.estimate(seed, [] { return false; }, 2e6);
      squares += std::pow((estimate.sums.excess() - excess) / estimate.standard_error, 2) / seeds;
      EXPECT_LT(estimate.standard_error, 0.05 * exact);
    }
    EXPECT_GT(squares, 0.2);
    EXPECT_LT(squares, 3);
  }
}

TEST(Expectation, ASumThatLeavesOutcomesOutEnclosesTheCost) {
  const Problem problem = crowded_square(30, 14, 1.3, 0.02, 5);
  const Instance instance(problem, allowed_sites(problem));
  const Expectation expectation(problem, instance, first_sites(14), false);
  std::vector<WeightedOutcome> all(1U << 14U, {.weight = 1});
  for (unsigned mask = 0; mask < all.size(); ++mask) {
    for (Index j = 0; j < 14; ++j) {
      const double risk = problem.sites[j].failure_probability;
      if ((mask >> j & 1U) != 0) all[mask].down.push_back(j);
      all[mask].weight *= (mask >> j & 1U) != 0 ? risk : 1 - risk;
    }
  }
  const double exact = expectation.sum(all).cost();
  const Enumeration some = expectation.enumerate().value_or(Enumeration());
  const double sum = expectation.sum(some.outcomes).cost();
  EXPECT_LT(some.outcomes.size(), all.size() / 2);
  EXPECT_LT(sum, exact);
  EXPECT_GE(sum + some.shortfall, exact);
  EXPECT_LE(some.shortfall, 1e-6 * exact);
}

}  // namespace
}  // namespace withstand::test
