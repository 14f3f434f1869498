#include <algorithm>
#include <array>
#include <utility>

#include <gtest/gtest.h>

#include "models/backup/methods/subproblem.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

using backup::Ranking;
using backup::Weighting;

Ranking ranking_of(const Problem& problem) {
  const SolveOptions options;
  Monitor monitor(options);
  return {problem, monitor};
}

/// Without a count, whose limit on a list the subproblem is free to ignore.
Problem draw_one_customer() {
  Problem problem = draw_problem(1, 6);
  problem.facilities.reset();
  problem.customers[0].demand = 2;
  problem.customers[0].penalty = std::min(problem.customers[0].penalty, 1e5);
  for (Site& site : problem.sites) site.status = SiteStatus::candidate;
  return problem;
}

/// A customer's unit cost in RMIP or in program (22), as printed: every site is tried at every
/// level from `level` on. `prices` are by site, and infinite for one that may not be used.
double assignment_cost(const Problem& problem, const Ranking& ranking, Weighting weighting,
                       std::vector<double>& prices, std::size_t level = 0, double reach = 1) {
  const double penalty = problem.customers[0].penalty;
  double best = reach * penalty;
  if (level == std::min(ranking.failures.size(), problem.levels.value_or(99))) return best;
  const double safest = ranking.failures[level];
  for (std::size_t j = 0; j < prices.size(); ++j) {
    const double own = problem.sites[j].failure_probability;
    if (prices[j] == infinity || own == 1 || problem.costs(0, j) >= penalty) continue;
    const double working = 1 - (weighting == Weighting::by_site ? own : safest);
    const double price = std::exchange(prices[j], infinity);
    best = std::min(
        best, price + reach * working * problem.costs(0, j) +
                  assignment_cost(problem, ranking, weighting, prices, level + 1, reach * safest));
    prices[j] = price;
  }
  return best;
}

TEST(BackupBounds, ExampleOneOfCuiOuyangShen) {
  Problem problem = problem_of({{10, 10, 20}}, {0, 0, 0}, {0.1, 0.2, 0.1}, 1000);
  problem.levels = 2;
  const Ranking ranking = ranking_of(problem);
  const std::array<double, 3> all{1, 1, 1};
  EXPECT_NEAR(backup::LevelCosts(ranking, Weighting::by_level).total(all), 19.9, 1e-12);
  EXPECT_NEAR(backup::LevelCosts(ranking, Weighting::by_site).total(all), 18.9, 1e-12);
}

TEST(BackupBounds, LevelCostsAreThePrintedProgramsAndTheirCutsHold) {
  for_all(300, [] {
    const Problem problem = draw_one_customer();
    const Ranking ranking = ranking_of(problem);
    const Weighting weighting = one_in(2) ? Weighting::by_site : Weighting::by_level;
    const backup::LevelCosts costs(ranking, weighting);
    std::vector<double> point(problem.sites.size());
    for (double& share : point) share = one_of({0, 0.25, 0.6, 1});
    backup::LevelCut cut;
    costs.cut(0, point, one_of({0, 0.1}), cut);
    for (const Sites& open : allowed_site_sets(problem)) {
      std::vector<double> shares(point.size(), 0);
      std::vector<double> prices(point.size(), infinity);
      double fixed = 0;
      for (const std::size_t j : open) {
        shares[j] = 1;
        prices[j] = 0;
        fixed += problem.sites[j].fixed_cost;
      }
      const double printed = 2 * assignment_cost(problem, ranking, weighting, prices);
      require_at_most(costs.total(shares), fixed + printed, "level cost");
      require_at_most(fixed + printed, costs.total(shares), "printed program");
      require_at_most(cut.at(shares), printed, "cut");
      require_at_most(fixed + printed, backup_cost(problem, open), "against the true cost");
    }
  });
}

TEST(BackupBounds, SubproblemsAgreeWithTryingEveryList) {
  for_all(500, [] {
    const Problem problem = draw_one_customer();
    const Ranking ranking = ranking_of(problem);
    const backup::RankedCustomer& customer = ranking.customers[0];
    // The fixed costs stand in for the multipliers.
    std::vector<double> prices;
    prices.reserve(customer.entries.size());
    for (const backup::ListEntry& entry : customer.entries) {
      prices.push_back(ranking.fixed_costs[entry.site]);
    }
    std::vector<double> unit_prices = ranking.fixed_costs;
    for (double& price : unit_prices) price /= customer.demand;

    backup::Subproblem subproblem(ranking);
    std::vector<backup::Index> used;
    require_close(subproblem.approximate(customer, prices, ranking.statuses, used),
                  2 * assignment_cost(problem, ranking, Weighting::by_level, unit_prices),
                  "approximate");
    const double exact = subproblem.exact(customer, prices, ranking.statuses, used);
    require_close(exact, backup_optimum(problem), "exact");
    Sites list;
    for (const backup::Index k : used) list.push_back(customer.entries[k].site);
    require_close(backup_cost(problem, list), exact, "its list");
  });
}

}  // namespace
}  // namespace withstand::test
