#include "models/backup/penalty_split.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "support/parallel.hpp"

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
  std::vector<double> farthest(instance.clients.size(), costs.ceiling());
  std::vector scratch(worker_count(), std::vector<double>(usable.size()));
  parallel_for(scanned ? farthest.size() : 0, [&](std::size_t i, std::size_t worker) {
    costs.row_ranks(instance.clients[i].row, usable, scratch[worker]);
    double most = 0;
    for (const double rank : scratch[worker]) {
      if (rank > most && rank < infinity) most = rank;
    }
    farthest[i] = costs.cost_of_rank(most);
  });
  // The clients whose penalty splits, by the sites that they cannot reach.
  std::map<std::vector<Index>, std::vector<Index>> classes;
  for (Index i = 0; i < instance.clients.size(); ++i) {
    const Client& client = instance.clients[i];
    if (farthest[i] >= client.penalty) continue;
    std::vector<Index> barred;
    if (!costs.all_finite()) {
      std::ranges::copy_if(usable, std::back_inserter(barred),
                           [&](Index site) { return costs(client.row, site) == infinity; });
    }
    if (barred.size() < usable.size()) classes[barred].push_back(i);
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
