#pragma once

#include <memory>
#include <span>

#include "engine/oracle.hpp"
#include "models/capacitated/chain/chain.hpp"

// Add, drop and interchange, for sites and sources alike. A design is judged by Jensen's bound on a
// few cells. Its own cut shows what a move can save at most, so most moves are never routed.

namespace withstand::capacitated {

/// `parts` are those that may be bought. Under rules it tries more swaps. All must outlive it.
std::unique_ptr<engine::SearchState> make_chain_search(const Chain& chain,
                                                       const engine::Structure& structure,
                                                       std::span<const Index> parts,
                                                       bool has_rules);

}  // namespace withstand::capacitated
