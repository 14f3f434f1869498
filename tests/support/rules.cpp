#include "tests/support/rules.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "tests/support/at_facility.hpp"
#include "tests/support/capacities.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/hazards.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

Sites draw_sites(const Problem& problem) {
  Sites sites;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    if (one_in(2)) sites.push_back(j);
  }
  return sites.empty() ? Sites{0} : sites;
}

/// What some design costs to build, so that budgets are often met exactly.
double draw_budget(const Problem& problem) {
  double sum = 0;
  for (const std::size_t j : draw_sites(problem)) {
    const Site& site = problem.sites[j];
    sum += one_in(2) ? site.fixed_cost : site.hardened_cost.value_or(site.fixed_cost);
  }
  for (const Link& link : problem.network.links) sum += one_in(2) ? link.build_cost : 0;
  return sum * one_of({1, 1, 1, 0.5, 1.3, 1 - 1e-9, 0});
}

std::size_t shared(const Sites& a, const Sites& b) {
  return std::ranges::count_if(a, [&](std::size_t j) { return std::ranges::count(b, j) > 0; });
}

bool keeps_counts(const Problem& problem, const Sites& open) {
  return open.size() >= problem.min_facilities.value_or(0) &&
         open.size() <= problem.max_facilities.value_or(open.size()) &&
         std::ranges::all_of(
             problem.one_per,
             [&](const SiteGroup& group) { return shared(open, group.sites) < 2; }) &&
         std::ranges::all_of(problem.rules, [&](const SiteRule& rule) {
           const std::size_t count = shared(open, rule.sites);
           return count >= rule.least && count <= rule.most.value_or(count);
         });
}

bool affords(const Problem& problem, double cost) {
  return cost <= problem.budget.value_or(infinity) * (1 + 1e-13);
}

/// The problem with what is beyond the reach struck from its tables.
Problem struck_out(Problem problem) {
  if (!problem.reach) return problem;
  const UnitCosts distances = problem.costs;
  const auto strike = [&](const UnitCosts& costs) {
    std::vector<double> values;
    for (std::size_t i = 0; i < costs.rows(); ++i) {
      for (std::size_t j = 0; j < costs.columns(); ++j) {
        values.push_back(distances(i, j) <= *problem.reach ? costs(i, j) : infinity);
      }
    }
    return UnitCosts::from_matrix(costs.rows(), costs.columns(), values);
  };
  problem.costs = strike(distances);
  if (problem.backup_costs) problem.backup_costs = strike(*problem.backup_costs);
  return problem;
}

/// The mean of a figure of the problem without correlation, over the common draw too.
double over_draws(Problem problem, const std::function<double(const Problem&)>& figure) {
  const double share = std::exchange(problem.correlation, 0);
  double mean = share < 1 ? (1 - share) * figure(problem) : 0;
  if (share == 0) return mean;
  std::set<double> ends{1};
  for (const Site& site : problem.sites) ends.insert(site.failure_probability);
  double from = 0;
  for (const double to : ends) {
    Problem drawn = problem;
    for (Site& site : drawn.sites)
      site.failure_probability = site.failure_probability > from ? 1 : 0;
    if (to > from) mean += share * (to - from) * figure(drawn);
    from = to;
  }
  return mean;
}

/// That a customer has no working site, as the cost of a problem in which only that counts.
double chance_of_none(Problem problem, std::size_t customer, const Sites& open) {
  std::vector<double> costs;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    costs.push_back(problem.costs(customer, j) < infinity ? 0 : infinity);
    problem.sites[j].fixed_cost = 0;
  }
  problem.customers = {{.penalty = 1}};
  problem.costs = UnitCosts::from_matrix(1, costs.size(), costs);
  return over_draws(problem, [&](const Problem& own) { return hazard_cost(own, open); });
}

double cost_of(const Problem& problem, const Sites& open, double fixed) {
  double best = infinity;
  if (problem.model == Model::hardening) {
    for (const Design& design : hardening_designs(problem)) {
      double built = fixed;
      for (const std::size_t j : design.hardened) {
        built += *problem.sites[j].hardened_cost - problem.sites[j].fixed_cost;
      }
      if (design.open == open && affords(problem, built)) {
        best = std::min(best, hardening_cost(problem, design));
      }
    }
    return best;
  }
  if (problem.model == Model::network) {
    const std::vector<Link>& links = problem.network.links;
    for (unsigned mask = 0; mask < 1U << links.size(); ++mask) {
      double built = fixed;
      for (std::size_t k = 0; k < links.size(); ++k)
        built += (mask >> k & 1U) * links[k].build_cost;
      if (affords(problem, built)) best = std::min(best, network_cost(problem, open, mask));
    }
    return best;
  }
  if (!affords(problem, fixed)) return infinity;
  if (problem.model == Model::at_facility) return search_cost(problem, open);
  return over_draws(problem, [&](const Problem& own) {
    return own.model == Model::backup ? hazard_cost(own, open) : CapacitatedCosts(own).of(open);
  });
}

double objective_of(const Problem& problem, const Sites& open) {
  const bool implied = problem.goal == Goal::worst_distance ||
                       (problem.goal == Goal::fewest_sites && !problem.availability);
  const std::size_t gone = problem.survive.value_or(0);
  double uncovered = 0;
  double worst = 0;
  for (std::size_t i = 0; i < problem.customers.size() && problem.model == Model::backup; ++i) {
    if (problem.customers[i].demand == 0) continue;
    std::vector<double> distances(gone + 1, infinity);
    for (const std::size_t j : open) distances.push_back(problem.costs(i, j));
    std::ranges::sort(distances);
    if ((problem.survive || implied) && distances[gone] == infinity) return infinity;
    worst = std::max(worst, distances[gone]);
    if (!problem.availability && problem.goal != Goal::coverage) continue;
    const double none = chance_of_none(problem, i, open);
    const double allowed = 1 - problem.availability.value_or(0);
    if (none > allowed * (1 + 1e-12)) return infinity;
    uncovered += problem.customers[i].demand * none;
  }
  double fixed = 0;
  for (const std::size_t j : open) fixed += problem.sites[j].fixed_cost;
  if (problem.goal == Goal::cost) return cost_of(problem, open, fixed);
  if (!affords(problem, fixed)) return infinity;
  if (problem.goal == Goal::fewest_sites) return static_cast<double>(open.size());
  return problem.goal == Goal::coverage ? uncovered : worst;
}

double least_of(const std::map<Sites, double>& objectives) {
  double least = infinity;
  for (const auto& [open, objective] : objectives) least = std::min(least, objective);
  return least;
}

}  // namespace

void draw_rules(Problem& problem) {
  const int sites = static_cast<int>(problem.sites.size());
  if (one_in(2)) problem.budget = draw_budget(problem);
  if (one_in(5)) problem.min_facilities = draw(0, sites);
  if (one_in(5)) problem.max_facilities = draw(1, sites);
  if (one_in(4)) {
    const std::size_t size = draw(2, 3);
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (j % size == 0) problem.one_per.push_back({"group " + std::to_string(j)});
      problem.one_per.back().sites.push_back(j);
    }
  }
  for (int left = draw(-2, 2); left > 0; --left) {
    SiteRule& rule =
        problem.rules.emplace_back(SiteRule{std::to_string(left), draw_sites(problem)});
    rule.least = one_in(2) ? draw(0, 2) : 0;
    if (one_in(2)) rule.most = rule.least + draw(0, 1);
  }
  if (one_in(3)) {
    problem.alternatives = draw(2, 6);
    problem.differ = draw(1, 3);
  }
}

void draw_reach(Problem& problem) {
  std::vector<double> distances{0};
  for (std::size_t i = 0; i < problem.costs.rows(); ++i) {
    for (std::size_t j = 0; j < problem.costs.columns(); ++j) {
      if (problem.costs(i, j) < infinity) distances.push_back(problem.costs(i, j));
    }
  }
  const int last = static_cast<int>(distances.size()) - 1;
  problem.reach = std::max(distances[draw(0, last)], distances[draw(0, last)]);
}

void draw_standards(Problem& problem) {
  if (one_in(2)) problem.survive = draw(0, 1) * draw(0, 2);
  if (one_in(2)) {
    problem.availability = one_of({0.9, 0.5, 0, 0.7, 0.95, 0.97, 0.99, 0.999, 1});
    problem.levels.reset();
  }
}

void draw_goal(Problem& problem, Goal goal) {
  problem.goal = goal;
  problem.levels.reset();
  if (goal != Goal::worst_distance || one_in(4)) draw_reach(problem);
  if (goal == Goal::fewest_sites || problem.facilities || problem.budget) return;
  (one_in(2) ? problem.facilities : problem.max_facilities) =
      draw(1, static_cast<int>(problem.sites.size()));
}

void draw_correlation(Problem& problem) {
  problem.correlation = one_of({0.5, 1, 0.1, 0.9, 1e-6});
  problem.levels.reset();
  problem.hazards.clear();
}

std::map<Sites, double> objectives_of(const Problem& problem) {
  const Problem struck = struck_out(problem);
  std::map<Sites, double> objectives;
  for (const Sites& open : allowed_site_sets(problem)) {
    const double objective = keeps_counts(problem, open) ? objective_of(struck, open) : infinity;
    if (objective < infinity) objectives[open] = objective;
  }
  return objectives;
}

void require_best_designs(const Problem& problem, const Result& result, double relative) {
  std::map<Sites, double> left = objectives_of(problem);
  require_optimal(result, least_of(left), relative);
  if (left.empty()) return;
  require(left.contains(result.design.open), "the design breaks a rule");
  if (problem.alternatives == 1) return require(result.alternatives.empty(), "none was asked for");
  require(result.alternatives.at(0).design.open == result.design.open, "the result comes first");
  for (const RankedDesign& ranked : result.alternatives) {
    const Sites& open = ranked.design.open;
    require(left.contains(open), "an alternative breaks a rule, or is too like another");
    require_close(ranked.objective, least_of(left), "alternative", relative);
    require_close(ranked.objective, left[open], "its own objective", relative);
    require(ranked.status == Status::optimal, "an alternative should be proven");
    require_at_most(ranked.lower_bound.value_or(infinity), least_of(left), "its bound");
    std::erase_if(left, [&](const auto& entry) {
      return open.size() + entry.first.size() - 2 * shared(open, entry.first) < problem.differ;
    });
  }
  require(result.alternatives.size() == problem.alternatives || left.empty(), "one is missing");
  require(result.alternatives.size() <= problem.alternatives, "there are too many");
}

}  // namespace withstand::test
