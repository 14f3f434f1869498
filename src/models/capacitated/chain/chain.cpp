#include "models/capacitated/chain/chain.hpp"

#include <algorithm>

#include "problem/supply_chain.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::capacitated {
namespace {

std::vector<std::size_t> sites_among(const Problem& problem, std::span<const Index> parts) {
  return {parts.begin(), std::ranges::lower_bound(parts, problem.sites.size())};
}

void add_source(const Problem& problem, Index part, Chain& chain) {
  const std::size_t position = part - problem.sites.size();
  const SupplySource& source = problem.sources[position];
  chain.is_optional_source[part] = is_always_in_use(source) ? 0 : 1;
  for (std::size_t k = 0; k < source.supplies.size(); ++k) {
    SupplyRow& row = chain.supplies.emplace_back(SupplyRow{part, k, source.supplies[k]});
    row.supply.capacity = std::min(row.supply.capacity, 2 * chain.instance.total_demand);
    chain.capacities[part] += row.supply.capacity;
    for (std::size_t j = 0; j < problem.sites.size(); ++j)
      row.inbound.push_back(problem.inbound_costs(position, j) + row.supply.unit_cost);
  }
}

void add_promise(const Problem& problem, std::span<const std::size_t> sites, Chain& chain) {
  chain.near.resize(problem.sites.size());
  for (const std::size_t j : sites) chain.near[j].resize(chain.customers());
  if (!problem.promise) return;
  chain.group_demands = promised_demands(problem);
  for (const double demand : chain.group_demands)
    chain.targets.push_back(problem.promise->share * demand);
  const UnitCosts near = within_promise(problem);
  parallel_for(sites.size(), [&](std::size_t k, std::size_t /*worker*/) {
    for (std::size_t i = 0; i < chain.customers(); ++i)
      chain.near[sites[k]][i] = near(chain.instance.rows[i], sites[k]) < infinity ? 1 : 0;
  });
}

void survey_costs(std::span<const std::size_t> sites, Chain& chain) {
  double dearest_inbound = 0;
  std::vector<double> cheapest(chain.customers(), infinity);
  for (const std::size_t j : sites) {
    double inbound = chain.has_sources ? infinity : 0;
    for (const SupplyRow& row : chain.supplies) {
      inbound = std::min(inbound, row.inbound[j]);
      if (row.inbound[j] < infinity) dearest_inbound = std::max(dearest_inbound, row.inbound[j]);
    }
    for (std::size_t i = 0; i < chain.customers(); ++i) {
      const double cost = chain.instance.costs[j][i];
      if (cost < infinity) chain.dearest_cost = std::max(chain.dearest_cost, cost);
      cheapest[i] = std::min(cheapest[i], cost + inbound);
    }
  }
  chain.dearest_cost += dearest_inbound;
  for (std::size_t i = 0; i < chain.customers(); ++i) {
    const Instance& instance = chain.instance;
    if (!instance.must_be_served(i))
      chain.highest_penalty = std::max(chain.highest_penalty, instance.penalties[i]);
    if (cheapest[i] < infinity)
      chain.usual_cost += cheapest[i] * instance.demands[i] / instance.total_demand;
  }
  for (const double other : {chain.dearest_cost, chain.highest_penalty, 1.0}) {
    if (chain.usual_cost == 0) chain.usual_cost = other;
  }
}

}  // namespace

Chain::Chain(const Problem& problem, std::span<const Index> parts)
    : instance(problem, sites_among(problem, parts)),
      has_sources(!problem.sources.empty()),
      product_demands(has_sources ? product_count(problem) : 1),
      capacities(instance.capacities),
      states(states_with_correlation(problem, parts)) {
  std::erase_if(states, [](const State& state) { return state.probability == 0; });
  const bool has_groups = problem.promise && !problem.promise->groups.empty();
  for (const Index row : instance.rows) {
    const Customer& customer = problem.customers[row];
    product_of.push_back(has_sources ? customer.product : 0);
    group_of.push_back(has_groups ? customer.group : 0);
    product_demands[product_of.back()] += customer.demand;
  }
  for (const Site& site : problem.sites) {
    floors.push_back(site.min_throughput);
    fixed_costs.push_back(site.fixed_cost);
  }
  for (const SupplySource& source : problem.sources)
    fixed_costs.push_back(counted_cost(problem, source));
  capacities.resize(fixed_costs.size());
  is_optional_source.resize(fixed_costs.size());
  for (const Index part : parts) {
    if (!is_site(part)) add_source(problem, part, *this);
  }
  const std::vector<std::size_t> sites = sites_among(problem, parts);
  add_promise(problem, sites, *this);
  survey_costs(sites, *this);
}

double Chain::most_inbound(const SupplyRow& row, Index site, std::size_t product) const {
  if (!makes(row.supply, product) || row.inbound[site] == infinity) return 0;
  return std::min({row.supply.capacity, capacities[site], product_demands[product]});
}

}  // namespace withstand::capacitated
