#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>

#include "tests/support/capacities.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Sites draw_design(const Problem& problem) {
  Sites open;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    if (problem.sites[j].status != SiteStatus::closed && !one_in(4)) open.push_back(j);
  }
  return open;
}

void require_shares_add_up(const Problem& problem, const Result& result) {
  double cost = result.costs.fixed;
  std::vector<double> loads(problem.sites.size());
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    const Customer& customer = problem.customers[i];
    const Assignment& assignment = result.assignments[i];
    double share = assignment.unserved_probability;
    if (customer.demand * share > 0) cost += customer.demand * share * customer.penalty;
    for (std::size_t k = 0; k < assignment.sites.size(); ++k) {
      const auto [site, probability] = assignment.sites[k];
      share += probability;
      cost += customer.demand * probability * problem.costs(i, site);
      loads[site] += customer.demand * assignment.everyday_shares.at(k);
    }
    require_close(share, 1, "a customer's shares");
  }
  require_close(cost, result.objective, "the cost of the shares");
  for (const CapacityUse& use : result.capacity_use) {
    require_close(loads[use.site], use.everyday_load, "the everyday shares at a site");
    require_at_most(use.everyday_load, use.peak_load.value_or(-1), "the everyday load");
    require_at_most(use.peak_load.value_or(0), problem.sites[use.site].capacity.value_or(0),
                    "the peak load");
  }
}

TEST(Capacitated, ThePriceIsTheSumOverAllOutcomes) {
  for_all(300, [] {
    const Problem problem = draw_capacitated_problem();
    const Sites open = draw_design(problem);
    const Result result = price(problem, {open});
    require_close(result.objective, CapacitatedCosts(problem).of(open), "the price");
    if (result.status != Status::infeasible) require_shares_add_up(problem, result);
  });
}

TEST(Capacitated, TheOptimumIsThatOfEnumeration) {
  for_all(300, [] {
    const Problem problem = draw_capacitated_problem();
    const double optimum = CapacitatedCosts(problem).optimum();
    require_optimal(solve(problem, {.gap = 1e-8}), optimum, 2e-8);
    const Result searched = solve(problem, {.method = "local-search"});
    require_at_most(optimum, searched.objective, "the optimum, against local search");
    require((searched.objective < infinity) == (optimum < infinity), "local search finds a design");
  });
}

TEST(Capacitated, NoCutOrBoundExceedsATrueCost) {
  for_all(300, [] {
    const Problem problem = draw_capacitated_problem();
    require_sound_cuts(problem);
    require_sound_ascent(problem);
    require_tree_finds(problem, CapacitatedCosts(problem).optimum());
  });
}

TEST(Capacitated, WhereNothingFailsTheAscentHolds) {
  for_all(200, [] {
    Problem problem = draw_capacitated_problem(9, 7);
    problem.hazards.clear();
    for (Site& site : problem.sites) site.failure_probability = 0;
    for (Customer& customer : problem.customers) {
      if (!one_in(5)) customer.penalty = infinity;
    }
    require_sound_ascent(problem);
    require_optimal(solve(problem, {.gap = 1e-8}), CapacitatedCosts(problem).optimum(), 2e-8);
  });
}

TEST(Capacitated, WithAmpleCapacityItIsBackup) {
  for_all(200, [] {
    Problem problem = draw_problem();
    problem.levels.reset();
    const double optimum = backup_optimum(problem);
    double demand = 0;
    for (const Customer& customer : problem.customers) demand += customer.demand;
    // Room for just the demand is ample too, but does not hand the problem to the backup model.
    const double capacity = one_in(3) ? infinity : demand;
    for (Site& site : problem.sites) site.capacity = capacity;
    problem.model = Model::capacitated;
    const Result result = solve(problem, {.gap = 1e-8});
    require_optimal(result, optimum, 2e-8);
    if (result.status != Status::infeasible) require_shares_add_up(problem, result);
  });
}

TEST(Capacitated, TheUnitSavingIsTheSlopeOfTheCost) {
  for_all(150, [] {
    Problem problem = draw_capacitated_problem(5, 4);
    const Sites open = draw_design(problem);
    const Result result = price(problem, {open});
    if (result.status == Status::infeasible || open.empty()) return;
    const CapacityUse& use = result.capacity_use.at(draw(0, static_cast<int>(open.size()) - 1));
    const double step = 1e-3 * std::ranges::max(problem.customers, {}, &Customer::demand).demand;
    if (step == 0) return;
    Site& site = problem.sites[use.site];
    site.capacity = site.capacity.value_or(0) + step;
    require_close(CapacitatedCosts(problem).of(open) + step * use.unit_saving.value_or(-1),
                  result.objective, "the cost with more capacity, plus the saving");
  });
}

TEST(Capacitated, ASiteIsFullAsOftenAsItsNeighbourIsDown) {
  Problem problem = problem_of({{1, 4}, {4, 1}}, {0, 0}, {0.1, 0.25}, 10);
  problem.model = Model::capacitated;
  problem.sites[0].capacity = 1.5;
  problem.sites[1].capacity = 3;
  const Result result = price(problem, {{0, 1}});
  EXPECT_DOUBLE_EQ(result.capacity_use[0].full_probability, 0.9 * 0.25);
  EXPECT_DOUBLE_EQ(result.capacity_use[0].unit_saving.value_or(0), 0.9 * 0.25 * (10 - 4));
  EXPECT_EQ(result.capacity_use[0].peak_load, 1.5);
  EXPECT_EQ(result.capacity_use[1].full_probability, 0);
  EXPECT_EQ(result.capacity_use[1].peak_load, 2);
}

TEST(Capacitated, AMissingCapacityIsAnError) {
  Problem problem = problem_of({{1}}, {0}, {0}, 10);
  problem.model = Model::capacitated;
  EXPECT_THROW(solve(problem), InputError);
  EXPECT_THROW(price(problem, {{0}}), InputError);
}

TEST(SingleSource, TheOptimumAndThePriceAreThoseOfEnumeration) {
  for_all(300, [] {
    const Problem problem = draw_single_source_problem();
    CapacitatedCosts costs(problem);
    const Result result = solve(problem, {.gap = 1e-7});
    require_optimal(result, costs.optimum(), 2e-7);
    if (result.status != Status::infeasible) require_shares_add_up(problem, result);
    const Sites open = draw_design(problem);
    require_close(price(problem, {open}).objective, costs.of(open), "the price", 1e-7);
    require_sound_ascent(problem);
  });
}

TEST(SingleSource, SourcesThatDoNotFitAreRefused) {
  Problem problem = problem_of({{1, 2}, {1, 2}}, {0, 0}, {0, 0}, infinity);
  problem.model = Model::capacitated;
  problem.single_source = true;
  for (Site& site : problem.sites) site.capacity = 1.5;
  EXPECT_EQ(price(problem, {.open = {0, 1}, .sources = {1, 0}}).objective, 3);
  EXPECT_EQ(price(problem, {.open = {0, 1}, .sources = {0, 0}}).status, Status::infeasible);
  EXPECT_THROW(price(problem, {.open = {0, 1}, .sources = {0, 2}}), InputError);
}

}  // namespace
}  // namespace withstand::test
