#include "models/backup/blackout.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/cut_sum.hpp"
#include "engine/separation.hpp"

namespace withstand::backup {
namespace {

/// Beyond so many pairs, the ceiling of all costs stands in for each client's farthest site.
constexpr std::size_t most_pairs_scanned = 20'000'000;
/// A split weakens the bound a little, so a term must serve one client in so many.
constexpr std::size_t most_blackouts = 20;

/// The chord of q^n between the whole numbers around n = Σ x.
engine::Cut chord(std::span<const Index> sites, double failure, std::span<const double> x) {
  double count = 0;
  for (const Index site : sites) count += x[site];
  count = std::floor(count + 1e-9);
  const double value = std::pow(failure, count);
  engine::Cut cut{value * (1 + count * (1 - failure))};
  for (const Index site : sites) cut.terms.push_back({site, value * (1 - failure)});
  return cut;
}

/// The tangent of exp(−z) that is highest at x, once no weight −ln q counts for more than 1 + z.
engine::Cut tangent(std::span<const Index> sites, std::span<const double> failure,
                    std::span<const double> x) {
  std::vector<std::pair<double, double>> weighted;
  double capped_share = 0;
  for (const Index site : sites) {
    if (x[site] == 0) continue;
    weighted.emplace_back(-std::log(failure[site]), x[site]);
    capped_share += x[site];
  }
  std::ranges::sort(weighted);
  // With the weights from the kth on capped, the value e^−z ((1 + z) (1 − share) − sum) has one
  // peak.
  double best_value = 0;
  double best = infinity;
  double sum = 0;
  for (std::size_t k = 0; k <= weighted.size() && sum < infinity; ++k) {
    if (k == weighted.size()) capped_share = 0;
    if (capped_share < 1) {
      const double z = sum / (1 - capped_share);
      const double value = std::exp(-z) * (1 - capped_share);
      if (value > best_value) best = z;
      best_value = std::max(best_value, value);
    }
    if (k == weighted.size()) break;
    sum += weighted[k].first * weighted[k].second;
    capped_share -= weighted[k].second;
  }
  if (best == infinity) return {};
  engine::Cut cut{std::exp(-best) * (1 + best)};
  for (const Index site : sites) {
    cut.terms.push_back({site, std::exp(-best) * std::min(-std::log(failure[site]), 1 + best)});
  }
  return cut;
}

engine::Cut all_down(std::span<const Index> sites, std::span<const double> failure,
                     std::span<const double> x) {
  const auto [least, most] = std::ranges::minmax(sites, {}, [&](Index j) { return failure[j]; });
  if (failure[least] == failure[most]) return chord(sites, failure[least], x);
  return tangent(sites, failure, x);
}

}  // namespace

PenaltySplit split_penalties(const Instance& instance) {
  PenaltySplit split;
  for (const Client& client : instance.clients) split.penalties.push_back(client.penalty);
  // Equal probabilities have cuts in closed form, which no penalty upsets.
  const bool closed_form = instance.common_failure && instance.scenarios.empty() && 0;
  if (!instance.can_fail || instance.levels > 0 || closed_form) return split;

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

void separate_blackout(const Instance& instance, const Blackout& blackout,
                       std::span<const double> x, engine::Cut& cut) {
  engine::CutSum sum(x.size());
  double ordinary_share = 1;
  for (const State& scenario : instance.scenarios) {
    sum.add(all_down(blackout.sites, scenario.failure, x), blackout.cost * scenario.probability);
    ordinary_share -= scenario.probability;
  }
  sum.add(all_down(blackout.sites, instance.failure, x),
          blackout.cost * share_left(ordinary_share));
  cut = sum.take();
}

}  // namespace withstand::backup
