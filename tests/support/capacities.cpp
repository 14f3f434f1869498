#include "tests/support/capacities.hpp"

#include <algorithm>
#include <utility>

#include "lp/highs.hpp"
#include "tests/support/hazards.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

void draw_capacities(Problem& problem) {
  problem.model = Model::capacitated;
  problem.levels.reset();
  const double unit = one_of({1, 1, 0.1, 3e7});
  for (Customer& customer : problem.customers) customer.demand *= unit;
  for (Site& site : problem.sites) {
    site.capacity = unit * one_of({3, 0, 1, 2, 3.5, 4, 4.7, 6, 9, infinity});
    site.fixed_cost *= unit;
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
double cheapest_sourcing(const Problem& problem, const Sites& open, std::size_t i,
                         std::vector<double>& loads) {
  if (i == problem.customers.size()) return 0;
  const Customer& customer = problem.customers[i];
  const double others = cheapest_sourcing(problem, open, i + 1, loads);
  if (customer.demand == 0) return others;
  double least = customer.demand * customer.penalty + others;
  for (const std::size_t j : open) {
    const double before = std::exchange(loads[j], loads[j] + customer.demand);
    if (loads[j] <= problem.sites[j].capacity.value_or(0) * (1 + 1e-12)) {
      least = std::min(least, customer.demand * problem.costs(i, j) +
                                  cheapest_sourcing(problem, open, i + 1, loads));
    }
    loads[j] = before;
  }
  return least;
}

/// The probability that, of the open sites, just those in the mask are down.
double chance_of(const Problem& problem, const Sites& open, unsigned down) {
  const auto given = [&](const std::vector<SiteRisk>& struck) {
    double chance = 1;
    for (std::size_t k = 0; k < open.size(); ++k) {
      const auto own = std::ranges::find(struck, open[k], &SiteRisk::site);
      const double risk = own != struck.end() ? own->failure_probability
                                              : problem.sites[open[k]].failure_probability;
      chance *= (down >> k & 1U) != 0 ? risk : 1 - risk;
    }
    return chance;
  };
  double ordinary = 1;
  double chance = 0;
  for (const Scenario& scenario : problem.hazards) {
    ordinary -= scenario.probability;
    chance += scenario.probability * given(scenario.sites);
  }
  return chance + (ordinary > 1e-12 ? ordinary * given({}) : 0);
}

}  // namespace

Problem draw_capacitated_problem(int most_customers, int most_sites) {
  Problem problem = one_in(4) ? draw_hazard_problem(most_customers, most_sites)
                              : draw_problem(most_customers, most_sites);
  draw_capacities(problem);
  return problem;
}

Problem draw_single_source_problem() {
  Problem problem = draw_problem(7, 4);
  draw_capacities(problem);
  problem.single_source = true;
  for (Site& site : problem.sites) site.failure_probability = 0;
  for (Customer& customer : problem.customers) {
    if (!one_in(4)) customer.penalty = infinity;
  }
  return problem;
}

// The variables are shares of a customer's demand.
double routing_cost(const Problem& problem, const std::vector<double>& availability) {
  double unit = 0;
  for (const Customer& customer : problem.customers) unit = std::max(unit, customer.demand);
  if (unit == 0) return 0;
  const int customers = static_cast<int>(problem.customers.size());
  lp::Vectors rows;
  lp::Vectors columns;
  std::vector<double> costs;
  for (int i = 0; i < customers; ++i) {
    const Customer& customer = problem.customers[i];
    const double needed = customer.demand > 0 ? 1 : 0;
    rows.add(needed, needed, {});
    if (customer.demand == 0) continue;
    for (int j = 0; j < std::ssize(problem.sites); ++j) {
      if (problem.costs(i, j) == infinity || availability[j] == 0) continue;
      costs.push_back(customer.demand / unit * problem.costs(i, j));
      columns.add(0, availability[j],
                  std::vector<lp::Term>{{i, 1}, {customers + j, customer.demand / unit}});
    }
    costs.push_back(customer.penalty < infinity ? customer.demand / unit * customer.penalty : 0);
    columns.add(0, customer.penalty < infinity ? 1 : 0, std::vector<lp::Term>{{i, 1}});
  }
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    rows.add(
        0, availability[j] > 0 ? availability[j] * problem.sites[j].capacity.value_or(0) / unit : 0,
        {});
  }
  lp::Simplex simplex(1e-9);
  simplex.add_rows(rows);
  simplex.add_columns(costs, columns);
  const SolveOptions options;
  Monitor monitor(options);
  if (!simplex.solve(monitor)) return infinity;
  double cost = 0;
  for (std::size_t k = 0; k < costs.size(); ++k)
    cost += simplex.values()[k] > 1e-12 ? costs[k] * simplex.values()[k] : 0;
  return cost * unit;
}

double CapacitatedCosts::with_working(const Sites& working) {
  const auto [known, is_new] = routed_.try_emplace(working);
  if (!is_new) return known->second;
  std::vector<double> by_site(problem_.sites.size());
  if (problem_.single_source)
    return known->second = cheapest_sourcing(problem_, working, 0, by_site);
  for (const std::size_t j : working) by_site[j] = 1;
  return known->second = routing_cost(problem_, by_site);
}

double CapacitatedCosts::of(const Sites& open) {
  double cost = 0;
  for (const std::size_t j : open) cost += problem_.sites[j].fixed_cost;
  for (unsigned down = 0; down < 1U << open.size(); ++down) {
    Sites working;
    for (std::size_t k = 0; k < open.size(); ++k) {
      if ((down >> k & 1U) == 0) working.push_back(open[k]);
    }
    const double chance = chance_of(problem_, open, down);
    if (chance > 0) cost += chance * with_working(working);
  }
  return cost;
}

double CapacitatedCosts::optimum() {
  double least = infinity;
  for (const Sites& open : allowed_site_sets(problem_)) least = std::min(least, of(open));
  return least;
}

}  // namespace withstand::test
