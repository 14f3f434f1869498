#pragma once

#include "models/model.hpp"

// The expected cost of level assignment (Snyder and Daskin 2005). A list j_1, ..., j_k costs
//   Σ_r (q_1 ··· q_(r−1)) (1 − q_r) d_r + (q_1 ··· q_k) φ
// for a unit of demand. With a limit on levels, dynamic programming from far to near picks the
// list.

namespace withstand::backup {

/// Gives each customer its best list of the open sites, and sums what the lists cost.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

}  // namespace withstand::backup
