#pragma once

#include <memory>

#include "engine/oracle.hpp"

// Local search under rules, by an exact penalty (strategic oscillation, Glover 1977). It minimises
//   the model's cost + charge × breach,
// where the charge starts low, so that a rule is met in a cheap way, and rises until none is
// broken.

namespace withstand::engine {

/// `structure` has rules, and must outlive it.
std::unique_ptr<SearchState> make_ruled_search(std::unique_ptr<SearchState> inner,
                                               const Structure& structure);

}  // namespace withstand::engine
