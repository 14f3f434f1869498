#include "tests/support/medium.hpp"

#include <algorithm>
#include <cmath>

#include "support/random.hpp"
#include "tests/support/problems.hpp"
#include "withstand/error.hpp"

namespace withstand::test {
namespace {

Problem towns(Model model, std::size_t places, double fixed_cost, double failure) {
  Problem problem = square_problem(places, 3);
  problem.model = model;
  Random random(places);
  for (Customer& customer : problem.customers) {
    customer.demand = std::round(random.uniform(1, 9));
    if (failure > 0 && model != Model::hardening) customer.penalty = 400;
  }
  for (Site& site : problem.sites) {
    site.fixed_cost = std::round(fixed_cost * random.uniform(0.8, 1.2));
    site.failure_probability = failure;
  }
  return problem;
}

Problem with_count(Problem problem, std::size_t count) {
  problem.facilities = count;
  return problem;
}

Problem walk_in(std::size_t places, std::size_t count, double failure) {
  Problem problem = with_count(towns(Model::at_facility, places, 0, failure), count);
  problem.site_costs = problem.costs;
  return problem;
}

Problem with_capacity(Problem problem, double capacity) {
  for (Site& site : problem.sites) site.capacity = capacity;
  return problem;
}

Problem with_goal(Problem problem, Goal goal, std::optional<double> reach) {
  problem.goal = goal;
  problem.reach = reach;
  return problem;
}

Problem hardening() {
  Problem problem = towns(Model::hardening, 60, 300, 0.2);
  for (Site& site : problem.sites) site.hardened_cost = 1.5 * site.fixed_cost;
  return problem;
}

/// Each place can be linked to those within 30.
Problem network() {
  Problem problem = towns(Model::network, 30, 600, 0);
  for (std::size_t i = 0; i < problem.sites.size(); ++i) {
    problem.network.nodes.push_back(problem.sites[i].id);
    problem.network.customer_nodes.push_back(i);
    problem.network.site_nodes.push_back(i);
    for (std::size_t j = 0; j < i; ++j) {
      const double length = problem.costs(i, j);
      if (length < 30) problem.network.links.push_back({i, j, length, 6 * length});
    }
  }
  problem.costs = {};
  return problem;
}

Problem with_tight_budget(Problem problem) {
  problem.budget = 4000;
  return problem;
}

Problem single_sourced() {
  Problem problem = with_capacity(towns(Model::capacitated, 12, 600, 0), 14);
  problem.single_source = true;
  return problem;
}

}  // namespace

std::vector<std::string> bound_sources() {
  return {"cuts",          "fixing",  "strong-branching", "zero-half",         "price",
          "median-ascent", "regions", "flow-ascent",      "budget-relaxation", "demand-ascent",
          "stars",         "zones",   "cover-lp",         "radius-tests"};
}

Problem medium_problem_for(std::string_view source) {
  if (source == "cuts") return towns(Model::backup, 60, 300, 0.1);
  if (source == "fixing") return hardening();
  if (source == "strong-branching") return covering_problem(60, 24, 0.1, 5);
  if (source == "zero-half")
    return with_goal(towns(Model::backup, 200, 0, 0), Goal::fewest_sites, 18);
  if (source == "price") return single_sourced();
  if (source == "median-ascent") return with_count(towns(Model::backup, 100, 0, 0), 10);
  if (source == "regions") return with_count(square_problem(300, 1), 90);
  if (source == "flow-ascent") return network();
  if (source == "budget-relaxation") return with_tight_budget(network());
  if (source == "demand-ascent") return with_capacity(towns(Model::capacitated, 40, 300, 0), 35);
  if (source == "stars") return walk_in(30, 13, 0.25);
  if (source == "zones") return walk_in(40, 3, 0.3);
  if (source == "cover-lp")
    return with_goal(with_count(towns(Model::backup, 400, 0, 0), 18), Goal::coverage, 15);
  if (source == "radius-tests")
    return with_goal(with_count(towns(Model::backup, 100, 0, 0), 8), Goal::worst_distance, {});
  throw Error("there is no such source");
}

DeviceUse use_of(const Result& result, std::string_view device) {
  const auto use = std::ranges::find(result.search, device, &DeviceUse::name);
  return use == result.search.end() ? DeviceUse() : *use;
}

}  // namespace withstand::test
