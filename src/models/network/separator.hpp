#pragma once

#include <memory>
#include <vector>

#include "engine/oracle.hpp"
#include "models/network/graph.hpp"

// Benders cuts from a min-cost flow, by successive shortest paths (Ahuja, Magnanti and Orlin 1993).

namespace withstand::network {

/// A customer's cheapest mix of routes is a min-cost flow with the shares as capacities, and its
/// potentials make the cut. `live` says which arcs are still in question, and must outlive it.
std::unique_ptr<engine::Separator> make_separator(const Graph& graph,
                                                  const std::vector<bool>& live);

}  // namespace withstand::network
