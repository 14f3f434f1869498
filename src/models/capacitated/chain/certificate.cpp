#include "models/capacitated/chain/certificate.hpp"

#include <algorithm>
#include <cmath>

#include "problem/supply_chain.hpp"
#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand::capacitated {
namespace {

bool are_feasible(const Support& support, const ChainCell& outcome, const ChainFlows& flows) {
  const Chain& chain = support.chain();
  const std::size_t sites = support.sites();
  std::vector<double> received(chain.customers());
  std::vector<double> loads(sites + 1);
  std::vector<double> stock(chain.product_demands.size() * sites);
  std::vector<double> sent(chain.supplies.size());
  flows.for_each_flow([&](Index customer, Index column, double flow) {
    received[customer] += flow;
    loads[column] += flow;
    if (column < sites && chain.has_sources)
      stock[chain.product_of[customer] * sites + column] -= flow;
  });
  flows.for_each_inbound([&](Index supply, Index column, Index product, double flow) {
    stock[product * sites + column] += flow;
    sent[supply] += flow;
  });
  const double slack = tolerance::routing * chain.instance.total_demand;
  bool sound = std::ranges::all_of(stock, [&](double left) { return std::abs(left) <= slack; });
  for (std::size_t i = 0; i < received.size(); ++i)
    sound = sound && std::abs(received[i] - chain.instance.demands[i]) <= slack;
  for (std::size_t column = 0; column < sites; ++column) {
    sound =
        sound && loads[column] <=
                     outcome.working[column] * chain.capacities[support.parts()[column]] + slack;
  }
  for (const auto& [supply, column] : support.supplies()) {
    sound = sound && sent[supply] <=
                         outcome.working[column] * chain.supplies[supply].supply.capacity + slack;
  }
  return sound;
}

}  // namespace

double certified_value(const Support& support, const ChainCell& outcome, const ChainFlows& flows,
                       const Multipliers& multipliers) {
  if (!are_feasible(support, outcome, flows))
    throw Error("internal error: the flows of an outcome are not feasible");
  const Chain& chain = support.chain();
  const double breach_cost = support.objective().breach_cost;
  const auto weighed = [&](double cost) {
    return cost == infinity ? cost : support.objective().cost_weight * cost;
  };
  double collected = 0;
  for (const auto& [supply, column] : support.supplies()) {
    collected += outcome.working[column] * multipliers.supplies[supply] *
                 chain.supplies[supply].supply.capacity;
  }
  std::vector<double> least(chain.customers());
  for (std::size_t i = 0; i < least.size(); ++i) least[i] = support.unserved_cost(i);
  const double floor_factor = floor_share(support, outcome).of(1);
  std::vector<double> at_site(chain.product_demands.size());
  for (std::size_t column = 0; column < support.sites(); ++column) {
    if (outcome.working[column] == 0) continue;
    const Index site = support.parts()[column];
    const double floor = floor_factor * chain.floors[site];
    const double multiplier = std::max(multipliers.sites[site], floor > 0 ? -breach_cost : 0);
    collected += multiplier * (multiplier > 0 ? chain.capacities[site] : floor);
    std::ranges::fill(at_site, chain.has_sources ? infinity : 0);
    for (const auto& [supply, source] : support.supplies()) {
      const SupplyRow& row = chain.supplies[supply];
      for (std::size_t product = 0; outcome.working[source] > 0 && product < at_site.size();
           ++product) {
        if (!makes(row.supply, product)) continue;
        at_site[product] =
            std::min(at_site[product], weighed(row.inbound[site]) + multipliers.supplies[supply]);
      }
    }
    for (std::size_t i = 0; i < least.size(); ++i) {
      const double earned = chain.near[site][i] != 0 ? multipliers.groups[chain.group_of[i]] : 0;
      least[i] = std::min(least[i], weighed(chain.instance.costs[site][i]) + multiplier +
                                        at_site[chain.product_of[i]] - earned);
    }
  }
  double paid = 0;
  double magnitude = std::abs(collected);
  for (std::size_t i = 0; i < least.size(); ++i) {
    paid += chain.instance.demands[i] * least[i];
    magnitude += chain.instance.demands[i] * std::abs(least[i]);
  }
  return paid - collected - tolerance::sum_rounding * magnitude;
}

}  // namespace withstand::capacitated
