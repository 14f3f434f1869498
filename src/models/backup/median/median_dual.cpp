#include "models/backup/median/median_dual.hpp"

#include <algorithm>

namespace withstand::backup {

void MedianDual::set_charge(double value) {
  charge = value;
  net_costs = fixed_costs;
  for (double& cost : net_costs) cost += charge;
  for (const Client& client : clients) {
    for (const auto [site, cost] : client.pairs)
      net_costs[site] -= std::max(0.0, client.offer - cost);
  }
}

void MedianDual::centre() {
  for (Client& client : clients) {
    // The offers at which it would get a first site, and a second.
    double first = client.limit;
    double second = client.limit;
    for (const auto [site, cost] : client.pairs) {
      net_costs[site] += std::max(0.0, client.offer - cost);
      const double opens_at = cost + std::max(0.0, net_costs[site]);
      second = std::min(second, std::max(first, opens_at));
      first = std::min(first, opens_at);
    }
    client.offer = (first + second) / 2;
    client.play = second - first;
    for (const auto [site, cost] : client.pairs)
      net_costs[site] -= std::max(0.0, client.offer - cost);
  }
}

}  // namespace withstand::backup
