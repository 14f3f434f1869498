#include "problem/transforms.hpp"

#include <utility>
#include <vector>

#include "problem/hazards.hpp"
#include "problem/parts.hpp"

namespace withstand {
namespace {

Problem with_free_trips(Problem problem, double fixed_cost, double penalty) {
  problem.costs = problem.costs.at_rate(0);
  for (Site& site : problem.sites) site.fixed_cost = fixed_cost;
  for (Customer& customer : problem.customers) customer.penalty = penalty;
  return problem;
}

}  // namespace

Problem with_risks(Problem problem, std::span<const double> risks) {
  problem.hazards.clear();
  for (std::size_t k = 0; k < risks.size(); ++k) {
    const bool is_site = k < problem.sites.size();
    (is_site ? site_parts() : source_parts())
        .risk(problem, is_site ? k : k - problem.sites.size()) = risks[k];
  }
  return problem;
}

Problem with_independent_failures(Problem problem) {
  const std::vector<double> risks = marginal_failures(problem);
  problem.correlation = 0;
  return with_risks(std::move(problem), risks);
}

Problem without_failures(Problem problem) {
  problem.correlation = 0;
  problem.hazards.clear();
  for (const PartKind& kind : part_kinds()) {
    for (std::size_t k = 0; k < kind.count(problem); ++k) kind.risk(problem, k) = 0;
  }
  return problem;
}

Problem without_capacities(Problem problem) {
  for (Site& site : problem.sites) site.capacity = infinity;
  for (SupplySource& source : problem.sources) {
    for (Supply& supply : source.supplies) supply.capacity = infinity;
  }
  return problem;
}

Problem without_floors(Problem problem) {
  for (Site& site : problem.sites) {
    site.min_throughput = 0;
    site.capacity = site.capacity.value_or(infinity);
  }
  return problem;
}

Problem with_free_supply(Problem problem) {
  problem.inbound_costs = problem.inbound_costs.at_rate(0);
  for (SupplySource& source : problem.sources) {
    for (Supply& supply : source.supplies) supply.unit_cost = 0;
  }
  return problem;
}

Problem without_today(Problem problem) {
  for (Site& site : problem.sites) site.today = false;
  return problem;
}

Problem posed_for_coverage(Problem served) { return with_free_trips(std::move(served), 0, 1); }

Problem posed_for_count(Problem served, bool serves_all) {
  if (!serves_all) return with_free_trips(std::move(served), 1, 0);
  return with_free_trips(without_failures(std::move(served)), 1, infinity);
}

}  // namespace withstand
