#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"

// {0, ½}-cuts (Caprara and Fischetti 1996). Add some rows  a x ≥ b  of whole numbers, and bounds
// x ≥ 0 or −x ≥ −1 until every weight is even. If the constant is odd, halving rounds it up:
//   (Σ a / 2) x ≥ ⌈Σ b / 2⌉,
// which x breaks if the slacks of what was added sum to less than 1. Such sums are found by
// Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka 2009). They close most of a covering
// LP's gap.

namespace withstand::engine {

/// Up to `most` requirements that x breaks, and that every binary x keeps which keeps `rows`. Rows
/// that are not of whole numbers are passed over.
std::vector<Cut> zero_half_cuts(std::span<const Cut* const> rows, std::span<const double> x,
                                std::size_t most);

}  // namespace withstand::engine
