#pragma once

#include "models/method.hpp"

// Lagrangian relaxation with branch and bound (Cui, Ouyang and Shen 2010). Subgradient steps solve
//   max_{μ ≥ 0} L(μ),
// with L as in relaxation.hpp. See docs/papers.md.

namespace withstand::backup {

Method lagrangian_method();

}  // namespace withstand::backup
