#include "models/capacitated/outcomes/merging.hpp"

#include <algorithm>
#include <utility>

#include "problem/locality.hpp"
#include "support/cancel.hpp"

namespace withstand::capacitated {
namespace {

constexpr double fewest_kept = 250;    ///< Customers.
constexpr double kept_per_site = 10;   ///< Customers, for each site that the demand fills.
constexpr double least_reduction = 2;  ///< The factor that makes merging worthwhile.
constexpr std::size_t customers_per_merger = 4;  ///< A pass merges one pair for so many.

struct Cluster {
  double demand = 0;
  /// By site that has costs; then the penalty, which none of them exceeds.
  std::vector<float> costs;
};

double ward_distance(const Cluster& a, const Cluster& b) {
  double squares = 0;
  for (std::size_t k = 0; k < a.costs.size(); ++k) {
    const double apart = a.costs[k] - b.costs[k];
    squares += apart * apart;
  }
  return squares * a.demand * b.demand / (a.demand + b.demand);
}

void merge_some(std::vector<Cluster>& clusters, std::size_t mergers) {
  cancel_point();
  std::vector<std::pair<double, std::size_t>> pairs;
  for (std::size_t k = 0; k + 1 < clusters.size(); ++k)
    pairs.emplace_back(ward_distance(clusters[k], clusters[k + 1]), k);
  std::ranges::sort(pairs);
  std::vector<char> merged(clusters.size());
  for (const auto& [distance, k] : std::span(pairs).first(mergers)) {
    if (merged[k] != 0 || merged[k + 1] != 0) continue;
    merged[k] = merged[k + 1] = 1;
    Cluster& kept = clusters[k];
    kept.demand += clusters[k + 1].demand;
    const auto share = static_cast<float>(std::exchange(clusters[k + 1].demand, 0) / kept.demand);
    for (std::size_t j = 0; j < kept.costs.size(); ++j)
      kept.costs[j] += share * (clusters[k + 1].costs[j] - kept.costs[j]);
  }
  std::erase_if(clusters, [](const Cluster& cluster) { return cluster.demand == 0; });
}

}  // namespace

std::optional<Instance> with_merged_customers(const Problem& problem, const Instance& instance) {
  const std::vector<std::size_t> sites = allowed_sites(problem);
  double capacity = 0;
  for (const std::size_t j : sites) capacity += instance.capacities[j];
  if (instance.required_demand > 0 || capacity == 0) return std::nullopt;
  const double filled =
      std::max<double>(sites.size() * std::min(instance.total_demand / capacity, 1.0),
                       problem.facilities.value_or(0));
  const auto wanted = static_cast<std::size_t>(std::max(fewest_kept, kept_per_site * filled));
  if (instance.customers() < least_reduction * wanted) return std::nullopt;

  std::vector<Cluster> clusters;
  for (const Index row : customers_by_locality(problem)) {
    cancel_point();
    const std::size_t i = std::ranges::lower_bound(instance.rows, row) - instance.rows.begin();
    Cluster& own = clusters.emplace_back(Cluster{instance.demands[i]});
    for (const std::size_t j : sites)
      own.costs.push_back(
          static_cast<float>(std::min(instance.costs[j][i], instance.penalties[i])));
    own.costs.push_back(static_cast<float>(instance.penalties[i]));
  }
  while (clusters.size() > wanted)
    merge_some(clusters,
               std::min(clusters.size() - wanted, clusters.size() / customers_per_merger));

  Instance merged;
  merged.stranding_cost = instance.stranding_cost;
  merged.total_demand = instance.total_demand;
  merged.capacities = instance.capacities;
  merged.rows.resize(clusters.size(), none);
  merged.demands = merged.penalties = std::vector<double>(padded(clusters.size()));
  merged.costs.resize(instance.costs.size());
  for (const std::size_t j : sites) merged.costs[j].assign(merged.demands.size(), infinity);
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    const std::vector<float>& costs = clusters[i].costs;
    merged.demands[i] = clusters[i].demand;
    merged.penalties[i] = costs.back();
    for (std::size_t k = 0; k < sites.size(); ++k) {
      if (costs[k] < costs.back()) merged.costs[sites[k]][i] = costs[k];
    }
  }
  return merged;
}

}  // namespace withstand::capacitated
