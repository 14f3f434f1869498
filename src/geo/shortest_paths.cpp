#include "geo/shortest_paths.hpp"

#include <queue>
#include <utility>
#include <vector>

#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

using Reach = std::pair<double, std::size_t>;  // a cost, and the node that it leads to
using Adjacency = std::vector<std::vector<Reach>>;

std::vector<double> dijkstra(const Adjacency& arcs, std::size_t start,
                             const std::vector<bool>& dead_ends = {}) {
  std::vector<double> distance(arcs.size(), infinity);
  const auto farther = [](const Reach& a, const Reach& b) { return a.first > b.first; };
  std::priority_queue<Reach, std::vector<Reach>, decltype(farther)> queue;
  queue.emplace(distance[start] = 0, start);
  while (!queue.empty()) {
    const auto [so_far, node] = queue.top();
    queue.pop();
    if (so_far > distance[node]) continue;
    if (!dead_ends.empty() && dead_ends[node] && node != start) continue;
    for (const auto& [cost, next] : arcs[node]) {
      if (so_far + cost < distance[next]) queue.emplace(distance[next] = so_far + cost, next);
    }
  }
  return distance;
}

/// Drops the two-way links that a detour through one of a few nodes beats. In a dense graph that is
/// most of them.
void drop_needless(Adjacency& arcs) {
  constexpr std::size_t hubs = 12;
  for (std::size_t hub = 0; hub < hubs; ++hub) {
    const std::vector<double> distance = dijkstra(arcs, hub * arcs.size() / hubs);
    for (std::size_t node = 0; node < arcs.size(); ++node) {
      std::erase_if(arcs[node], [&](const Reach& arc) {
        return distance[node] + distance[arc.second] < arc.first * (1 - tolerance::detour);
      });
    }
  }
}

}  // namespace

UnitCosts shortest_paths(const Network& network, std::span<const std::size_t> origins,
                         std::span<const std::size_t> destinations,
                         const std::vector<bool>& dead_ends) {
  // One search for each node of the smaller side.
  const bool backwards = destinations.size() < origins.size();
  Adjacency arcs(network.nodes.size());
  for (const Link& link : network.links) {
    if (!network.directed || !backwards) arcs[link.from].emplace_back(link.cost, link.to);
    if (!network.directed || backwards) arcs[link.to].emplace_back(link.cost, link.from);
  }
  const auto starts = backwards ? destinations : origins;
  const auto ends = backwards ? origins : destinations;
  if (!network.directed && dead_ends.empty() && starts.size() > 100) drop_needless(arcs);
  std::vector<double> costs(origins.size() * destinations.size());
  parallel_for(starts.size(), [&](std::size_t start, std::size_t) {
    const std::vector<double> distance = dijkstra(arcs, starts[start], dead_ends);
    for (std::size_t end = 0; end < ends.size(); ++end) {
      costs[backwards ? end * starts.size() + start : start * ends.size() + end] =
          distance[ends[end]];
    }
  });
  return UnitCosts::from_matrix(origins.size(), destinations.size(), std::move(costs));
}

}  // namespace withstand
