#pragma once

#include "models/formulation.hpp"

// The strong formulation (Cornuéjols, Sridharan and Thizy 1991), with y_ij the share of customer i
// that site j serves:
//   Σ_j y_ij + unserved_i = 1,  Σ_i d_i y_ij ≤ U_j x_j,  y_ij ≤ x_j,  Σ_j U_j x_j ≥ Σ d.
// Where sites can fail it has a copy of y for each outcome, so it is only for a few sites.

namespace withstand::capacitated {

Mip build_strong(const Problem& problem, Monitor& monitor);

}  // namespace withstand::capacitated
