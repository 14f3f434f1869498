#pragma once

#include <span>

#include "engine/structure.hpp"
#include "withstand/problem.hpp"

// The demand that must be served needs that much capacity in all: at the sites, at the sources, and
// at those of each product.

namespace withstand::capacitated {

/// Adds those rows to the structure, and the count that they imply.
void require_room(const Problem& problem, engine::Structure& structure);

/// Adds resources, by their shares in x, until the selection keeps those rows or the count forbids.
engine::Selection with_room(const engine::Structure& structure, std::span<const double> x,
                            engine::Selection selection);

}  // namespace withstand::capacitated
