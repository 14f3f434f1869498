#pragma once

#include "models/method.hpp"

// Subgradient optimisation (Lim et al. 2010) of their objective (1), with Crowder's direction:
//   d = subgradient + damping · d,  λ = max(0, λ + step · (U − L(λ)) / |d|² · d).
// See docs/hardening.md.

namespace withstand::hardening {

Method lagrangian_method();

}  // namespace withstand::hardening
