#pragma once

#include "models/method.hpp"

// Search-and-cut (Aboolian, Cui and Shen 2011). Each neighbourhood that has been searched, around a
// design S, is cut off the lower bounding program RMIP by
//   Σ_{j in S} (1 − x_j) + Σ_{j not in S} x_j ≥ k + 1.
// See docs/papers.md.

namespace withstand::backup {

/// Solves RMIP, descends from its design, cuts off the neighbourhoods searched, and repeats.
Method search_and_cut_method();

/// Its first iteration alone.
Method descent_method();

}  // namespace withstand::backup
