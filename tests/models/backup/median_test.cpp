#include <algorithm>
#include <cmath>

#include <gtest/gtest.h>

#include "engine/tree/branch_and_cut.hpp"
#include "engine/tree/cutoff.hpp"
#include "models/backup/definition.hpp"
#include "models/backup/median/count_search.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Problem draw_median() {
  Problem problem = draw_problem(9, 8);
  for (Site& site : problem.sites) site.failure_probability = 0;
  return problem;
}

TEST(MedianAscent, ItsBoundReducedCostsAndCutsHold) {
  for_all(600, [] { require_sound_ascent(draw_median()); });
}

TEST(Regions, BoundTheOptimumFromAnyOffersAndMeetItWithoutACount) {
  for_all(300, [] {
    Problem problem = covering_problem(20, 9, 0, draw(0, 1'000'000));
    if (one_in(2)) problem.facilities = draw(2, 6);
    if (one_in(3)) problem.sites[0].status = SiteStatus::closed;
    backup::MedianDual dual{.count_multiplier = one_of({0, 0.5, 2}) * problem.sites[1].fixed_cost};
    for (const Site& site : problem.sites) dual.fixed_costs.push_back(site.fixed_cost);
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      Customer& customer = problem.customers[i];
      customer.demand = 1;
      customer.penalty = 2 * problem.costs.ceiling();
      auto& row = dual.customers.emplace_back();
      row.limit = customer.penalty;
      row.multiplier = one_of({0, 0.1, 1}) * row.limit;
      for (engine::Index j = 0; j < problem.sites.size(); ++j) {
        if (problem.sites[j].status != SiteStatus::closed)
          row.pairs.push_back({j, problem.costs(i, j)});
      }
    }
    double optimum = infinity;
    for (const Sites& open : allowed_site_sets(problem)) {
      optimum = std::min(optimum, price(problem, {.open = open}).objective);
    }
    const auto oracle = backup::make_oracle(problem);
    const SolveOptions options;
    Monitor monitor(options);
    engine::Incumbent incumbent(*oracle, monitor);
    const engine::Cutoff cutoff(oracle->structure(), incumbent, 1e-9);
    const Sites first = allowed_site_sets(problem).back();
    incumbent.offer({first.begin(), first.end()});
    const engine::TreeState tree{oracle->structure(), incumbent, cutoff, monitor};
    engine::Turn turn{tree};
    const double bound = bound_by_regions(dual, whole_domain(oracle->structure()), turn);
    require_at_most(bound, optimum, "the bound");
    if (!problem.facilities) require_at_most(cutoff.threshold(), bound, "the cutoff");
  });
}

// The tree on the master's LP uses neither the ascent nor the regions.
TEST(Regions, ManyOpenSitesAreProvenAsByTheMaster) {
  int by_regions = 0;
  for (std::size_t seed = 1; seed <= 6; ++seed) {
    Problem problem = square_problem(300, seed);
    for (Site& site : problem.sites) site.fixed_cost = seed % 2 == 0 ? 5 : 0;
    if (seed % 2 == 1) problem.facilities = 90;
    const auto oracle = backup::make_oracle(problem);
    Monitor monitor({.devices_off = {"median-ascent"}});
    engine::Incumbent incumbent(*oracle, monitor);
    const engine::Proof proof = branch_and_cut(*oracle, incumbent, monitor, 1e-7, 1);
    const Result result = solve(problem, {.gap = 1e-6});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_LE(result.lower_bound, incumbent.cost() * (1 + 1e-12));
    EXPECT_LE(result.objective * (1 - 1e-6), incumbent.cost());
    if (proof.nodes > 1 && result.details.at("nodes") == 1) ++by_regions;
  }
  EXPECT_GT(by_regions, 0);
}

TEST(OpenSet, ShortListsPriceHundredsOfSitesAsThePlainPriceDoes) {
  for_all(12, [] {
    Problem problem = square_problem(500, draw(0, 1000));
    const double most = one_of({0, 0.1, 0.9});
    const bool equal = one_in(2);
    engine::Selection open;
    for (engine::Index j = 0; j < problem.sites.size(); ++j) {
      problem.customers[j].penalty = j % 2 == 0 ? 8 : 1e6;
      problem.sites[j].failure_probability = equal ? most : most * std::fmod(j * 0.37, 1);
      // One side is left empty, so that some short lists hold no open site.
      if (problem.sites[j].location->x > 45) open.push_back(j);
    }
    if (one_in(2)) problem.levels = 2;
    if (one_in(2)) problem.hazards = {{"storm", 0.3, {{open[0], 1}, {open[1], 0}, {open[2], 0.5}}}};
    require_close(backup::make_oracle(problem)->cost(open),
                  price(problem, {.open = {open.begin(), open.end()}}).objective,
                  "the oracle's cost", 1e-12);
  });
}

}  // namespace
}  // namespace withstand::test
