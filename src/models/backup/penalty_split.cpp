#include "models/backup/penalty_split.hpp"

#include <algorithm>
#include <iterator>
#include <map>

namespace withstand::backup {
namespace {

/// Beyond so many pairs, the ceiling of all costs stands in for each client's farthest site.
constexpr std::size_t most_pairs_scanned = 20'000'000;
/// A split weakens the bound a little, so a term must serve one client in so many.
constexpr std::size_t most_blackouts = 20;

}  // namespace

PenaltySplit split_penalties(const Instance& instance) {
  PenaltySplit split;
  for (const Client& client : instance.clients) split.penalties.push_back(client.penalty);
  if (!instance.can_fail || instance.levels > 0) return split;

  const UnitCosts& costs = instance.costs;
  const bool scanned = !costs.all_finite() || costs.rows() * costs.columns() <= most_pairs_scanned;
  std::vector<Index> usable;
  for (Index site = 0; site < instance.usable.size(); ++site) {
    if (instance.usable[site]) usable.push_back(site);
  }
  // The clients whose penalty splits, by the sites that they cannot reach.
  std::map<std::vector<Index>, std::vector<Index>> classes;
  std::vector<double> farthest(instance.clients.size(), costs.ceiling());
  std::vector<double> ranks(costs.columns());
  std::vector<Index> unreachable;
  for (Index i = 0; i < instance.clients.size(); ++i) {
    if (scanned) {
      costs.row_ranks(instance.clients[i].row, ranks);
      unreachable.clear();
      double rank = 0;
      for (const Index site : usable) {
        if (ranks[site] == infinity) {
          unreachable.push_back(site);
        } else {
          rank = std::max(rank, ranks[site]);
        }
      }
      farthest[i] = costs.cost_of_rank(rank);
    }
    const Client& client = instance.clients[i];
    if (farthest[i] < client.penalty && unreachable.size() < usable.size()) {
      classes[unreachable].push_back(i);
    }
  }
  for (const auto& [barred, members] : classes) {
    if (members.size() * most_blackouts < instance.clients.size()) continue;
    Blackout& blackout = split.blackouts.emplace_back();
    std::ranges::set_difference(usable, barred, std::back_inserter(blackout.sites));
    for (const Index i : members) {
      blackout.cost += instance.clients[i].demand * (split.penalties[i] - farthest[i]);
      split.penalties[i] = farthest[i];
    }
  }
  return split;
}

}  // namespace withstand::backup
