#pragma once

#include <optional>
#include <span>

#include "engine/structure.hpp"

// Cuts from one row  Σ w x ≥ b  whose weights are positive and unequal. With the sites S that x has
// nearly bought, the rest must make up r = b − w(S): a knapsack cover (Carr, Fleischer, Leung and
// Phillips 2000). Rounding that (Chvátal 1973) gives, for any whole k,
//   Σ_{j ∉ S} min(⌊k w / r⌋ + 1, k + 1) x ≥ k + 1.

namespace withstand::engine {

bool can_be_rounded(const Cut& row);

/// The one that x breaks most, scaled to a constant of 1, if it breaks it by more than `allowed`.
std::optional<Cut> rounded_row(const Cut& row, std::span<const double> x, double allowed);

}  // namespace withstand::engine
