#pragma once

#include "models/model.hpp"

// The expected cost of a primary p with a hardened backup b (after Lim et al. 2010):
//   (1 − q_p) d_p + q_p d'_b,
// for a unit of demand, with d' the cost of a backup trip. Their objective (1) has q_b for that
// last q_p.

namespace withstand::hardening {

/// Each customer's list holds its primary site and, unless that serves alone, its backup. The
/// probabilities are the true ones under either objective.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

}  // namespace withstand::hardening
