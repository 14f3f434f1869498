#pragma once

#include "models/formulation.hpp"

namespace withstand::hardening {

/// The hardening model as an extended formulation (Dantzig and Wolfe 1960), with a variable for
/// each plan: a customer and a hardened site alone, or a customer, a primary and a backup. The
/// plans that use a site sum to at most its binary. Exact for either objective.
Mip build_pairs(const Problem& problem, Monitor& monitor);

}  // namespace withstand::hardening
