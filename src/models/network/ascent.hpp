#pragma once

#include <memory>
#include <vector>

#include "engine/relax/ascent.hpp"
#include "models/network/graph.hpp"

// The primal-dual hybrid gradient method (Chambolle and Pock 2011) on the multicommodity LP, with
// flows and shares z, potentials p and flow balances A z = b:
//   z' = project(z − τ (c − Aᵀ p)),  p' = p + σ (b − A (2 z' − z)).
// It needs no basis, which is what makes the master slow on a network. The bound comes from the
// potentials alone, and holds whether or not the method converges.

namespace withstand::network {

/// It starts from a design and its cost.
std::unique_ptr<engine::Ascent> make_ascent(const Graph& graph, const std::vector<bool>& live,
                                            const engine::Selection& start, double cost);

}  // namespace withstand::network
