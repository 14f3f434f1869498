#include "models/backup/median/median_dual.hpp"

#include <algorithm>

namespace withstand::backup {

void MedianDual::set_count_multiplier(double value) {
  count_multiplier = value;
  net_costs = fixed_costs;
  for (double& cost : net_costs) cost += count_multiplier;
  for (const CustomerRow& customer : customers) {
    for (const auto [site, cost] : customer.pairs)
      net_costs[site] -= std::max(0.0, customer.multiplier - cost);
  }
}

void MedianDual::centre() {
  for (CustomerRow& customer : customers) {
    // The multipliers at which it would get a first site, and a second.
    double first = customer.limit;
    double second = customer.limit;
    for (const auto [site, cost] : customer.pairs) {
      net_costs[site] += std::max(0.0, customer.multiplier - cost);
      const double opens_at = cost + std::max(0.0, net_costs[site]);
      second = std::min(second, std::max(first, opens_at));
      first = std::min(first, opens_at);
    }
    customer.multiplier = (first + second) / 2;
    customer.play = second - first;
    for (const auto [site, cost] : customer.pairs)
      net_costs[site] -= std::max(0.0, customer.multiplier - cost);
  }
}

}  // namespace withstand::backup
