#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "withstand/problem.hpp"

// Dijkstra's algorithm (1959), once from each node of the smaller side:
//   distance(v) = min over links (u, v) of distance(u) + cost(u, v).

namespace withstand {

/// The cheapest undisrupted way from each origin node to each destination node. A way may start
/// or end at a node that `dead_ends` marks, but not pass through it.
UnitCosts shortest_paths(const Network& network, std::span<const std::size_t> origins,
                         std::span<const std::size_t> destinations,
                         const std::vector<bool>& dead_ends = {});

}  // namespace withstand
