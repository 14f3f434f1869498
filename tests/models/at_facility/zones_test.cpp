#include "models/at_facility/zones/zones.hpp"

#include <algorithm>
#include <utility>

#include <gtest/gtest.h>

#include "models/at_facility/zones/zone_search.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "tests/support/at_facility.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

using at_facility::Zone;
using at_facility::Zones;

/// With penalties that are finite, and often far apart.
Problem draw_zoned_problem(int most_sites) {
  Problem problem = draw_search_problem(5, most_sites);
  problem.customers[0].demand = 1;
  const double scale = problem.costs.ceiling() + 1;
  for (Customer& customer : problem.customers) {
    if (customer.penalty == infinity || one_in(3)) customer.penalty = one_of({1, 3, 1e6}) * scale;
  }
  problem.facilities.reset();
  for (Site& site : problem.sites) site.status = SiteStatus::candidate;
  return problem;
}

Zones draw_zones(std::size_t sites) {
  Zones zones(draw(1, 5));
  for (engine::Index site = 0; site < sites; ++site) {
    zones[draw(0, static_cast<int>(zones.size()) - 1)].sites.push_back(site);
  }
  std::erase_if(zones, [](const Zone& zone) { return zone.sites.empty(); });
  for (Zone& zone : zones) zone.count = draw(1, static_cast<int>(zone.sites.size()));
  return zones;
}

bool holds(const Zones& zones, const Sites& open) {
  std::size_t total = 0;
  for (const Zone& zone : zones) {
    const auto is_open = [&](engine::Index site) { return std::ranges::count(open, site) > 0; };
    if (std::cmp_not_equal(std::ranges::count_if(zone.sites, is_open), zone.count)) return false;
    total += zone.count;
  }
  return total == open.size();
}

TEST(Zones, NoBoundExceedsATrueCost) {
  for_all(1500, [] {
    const Problem problem = draw_zoned_problem(7);
    at_facility::ZoneTables tables(problem);
    if (one_in(3)) tables.faint = one_of({0, 0.1, 1});
    const Zones zones = draw_zones(problem.sites.size());
    at_facility::ZoneBound bounds(tables);
    bounds.of(draw_zones(problem.sites.size()));
    const double bound = bounds.of(zones);
    for (const Sites& open : allowed_site_sets(problem)) {
      if (!holds(zones, open)) continue;
      double rise = 0;
      std::size_t position = 0;
      for (const Zone& zone : zones) {
        for (const engine::Index site : zone.sites) {
          if (std::ranges::count(open, site) > 0) rise = std::max(rise, bounds.rises()[position]);
          ++position;
        }
      }
      require_at_most(bound + rise, search_cost(problem, open), "the bound", 1e-13);
    }
  });
}

TEST(Zones, TheBoundOfOneDesignIsItsCost) {
  for_all(300, [] {
    Problem problem = draw_zoned_problem(6);
    for (Customer& customer : problem.customers) customer.penalty = problem.customers[0].penalty;
    at_facility::ZoneTables tables(problem);
    tables.faint = 0;
    Zones zones;
    Sites open;
    for (engine::Index site = 0; site < problem.sites.size(); ++site) {
      if (one_in(3)) continue;
      zones.push_back({{site}});
      open.push_back(site);
    }
    double most = 0;
    for (const Customer& customer : problem.customers) most += customer.demand * customer.penalty;
    const double cost = search_cost(problem, open);
    require_at_most(cost - 1e-12 * most, at_facility::ZoneBound(tables).of(zones), "the cost");
  });
}

TEST(Zones, ASplitKeepsEachDesignOnce) {
  for_all(300, [] {
    const Problem problem = draw_zoned_problem(7);
    const Zones zones = draw_zones(problem.sites.size());
    const std::vector<Zones> parts = split(zones, at_facility::ZoneTables(problem));
    for (const Sites& open : allowed_site_sets(problem)) {
      const auto times =
          std::ranges::count_if(parts, [&](const Zones& part) { return holds(part, open); });
      require(times == (holds(zones, open) ? 1 : 0), "the parts that hold a design");
    }
  });
}

TEST(Zones, TheSearchAloneFindsTheOptimumInAnySteps) {
  for_all(400, [] {
    Problem problem = draw_zoned_problem(8);
    if (!sites_can_fail(problem)) return;
    problem.facilities = draw(1, static_cast<int>(problem.sites.size()));
    if (one_in(3)) problem.sites.front().status = SiteStatus::open;
    if (one_in(3)) problem.sites.back().status = SiteStatus::closed;
    if (count_conflict(problem)) return;
    const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
    const SolveOptions options;
    Monitor monitor(options);
    engine::Incumbent incumbent(*oracle, monitor);
    const double gap = one_of({smallest_gap, 0.01, 0.3});
    engine::Cutoff cutoff(oracle->structure(), incumbent, gap);
    const at_facility::ZoneTables tables(problem);
    at_facility::ZoneSearch search(
        tables,
        at_facility::zones_of(whole_domain(oracle->structure()).decisions, *problem.facilities));
    const engine::TreeState tree{oracle->structure(), incumbent, cutoff, monitor};
    for (engine::Turn turn{tree}; !search.advance(turn);) turn.work_allowed = 1e4;
    const double optimum = search_optimum(problem);
    require_at_most(search.bound(), optimum, "the bound");
    require_at_most(incumbent.cost() * (1 - gap), search.bound(), "the design");
  });
}

/// Large enough for the zones to be given work.
Problem town_problem(std::size_t seed) {
  Problem problem = square_problem(14, seed);
  problem.model = Model::at_facility;
  problem.site_costs = problem.costs;
  for (Customer& customer : problem.customers) customer.penalty = one_of({60, 200, 400});
  const double fixed_cost = one_of({150, 400, 1e4});
  for (Site& site : problem.sites) {
    site.failure_probability = one_of({0.3, 0.4});
    site.fixed_cost = fixed_cost;
  }
  return problem;
}

TEST(Zones, SolveSettlesFewSitesWithoutTheTree) {
  for_all(10, [] {
    Problem problem = town_problem(draw(1, 1000));
    problem.facilities = draw(2, 4);
    const Result result = solve(problem, {.gap = 0});
    require(result.details.at("nodes") == 0, "no node was needed");
    require_optimal(result, search_optimum(problem));
  });
}

TEST(Zones, TheTreeTakesOverTheHigherCounts) {
  for_all(6, [] {
    Problem problem = town_problem(draw(1, 1000));
    for (std::size_t j = 9; j < problem.sites.size(); ++j)
      problem.sites[j].status = SiteStatus::closed;
    require_optimal(solve(problem, {.gap = 0}), search_optimum(problem));
  });
}

}  // namespace
}  // namespace withstand::test
