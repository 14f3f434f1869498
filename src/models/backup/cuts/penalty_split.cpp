#include <algorithm>
#include <cstdint>
#include <iterator>
#include <map>

#include "covering/site_sets.hpp"
#include "models/backup/cuts/separator.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::backup {
namespace {

/// Beyond so many pairs, the ceiling of all costs stands in for each customer's farthest site.
constexpr std::size_t most_pairs_scanned = 20'000'000;
/// A split weakens the bound a little, so a term must serve one customer in so many.
constexpr std::size_t most_blackouts = 20;

std::vector<Index> reached_by(const CustomerRow& customer, const UnitCosts& costs,
                              const std::vector<Index>& usable) {
  std::vector<Index> reached;
  std::ranges::copy_if(usable, std::back_inserter(reached),
                       [&](Index site) { return costs(customer.row, site) < infinity; });
  return reached;
}

}  // namespace

PenaltySplit split_penalties(const Instance& instance) {
  PenaltySplit split;
  for (const CustomerRow& customer : instance.customers)
    split.penalties.push_back(customer.penalty);
  if (!instance.can_fail || instance.levels > 0) return split;

  const UnitCosts& costs = instance.costs;
  const bool all_finite = costs.all_finite();
  const bool scanned = !all_finite || costs.rows() * costs.columns() <= most_pairs_scanned;
  std::vector<Index> usable;
  for (Index site = 0; site < instance.usable.size(); ++site) {
    if (instance.usable[site]) usable.push_back(site);
  }
  std::vector<double> farthest(instance.customers.size(), costs.ceiling());
  std::vector<std::uint64_t> hashes(instance.customers.size(), 0);
  std::vector scratch(worker_count(), std::vector<double>(usable.size()));
  parallel_for(scanned ? farthest.size() : 0, [&](std::size_t i, std::size_t worker) {
    costs.row_ranks(instance.customers[i].row, usable, scratch[worker]);
    double most = 0;
    for (std::size_t k = 0; k < usable.size(); ++k) {
      const double rank = scratch[worker][k];
      if (rank > most && rank < infinity) most = rank;
      if (rank < infinity && !all_finite) hashes[i] = hash_with(hashes[i], usable[k]);
    }
    farthest[i] = costs.cost_of_rank(most);
  });
  // The customers whose penalty splits, by a hash of the sites that they can reach.
  std::map<std::uint64_t, std::vector<Index>> classes;
  for (Index i = 0; i < instance.customers.size(); ++i) {
    const CustomerRow& customer = instance.customers[i];
    if (farthest[i] >= customer.penalty) continue;
    classes[hashes[i]].push_back(i);
  }
  for (const auto& [hash, members] : classes) {
    if (members.size() * most_blackouts < instance.customers.size()) continue;
    const auto sites_of = [&](Index i) { return reached_by(instance.customers[i], costs, usable); };
    if (sites_of(members[0]).empty()) continue;
    Blackout& blackout = split.blackouts.emplace_back(Blackout{sites_of(members[0])});
    for (const Index i : members) {
      // Hashes can collide.
      if (!all_finite && sites_of(i) != blackout.sites) continue;
      blackout.cost += instance.customers[i].demand * (split.penalties[i] - farthest[i]);
      split.penalties[i] = farthest[i];
    }
  }
  return split;
}

}  // namespace withstand::backup
