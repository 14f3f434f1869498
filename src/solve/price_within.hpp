#pragma once

#include "withstand/solve.hpp"

namespace withstand {

/// price(), with the seed, the time limit and the interrupt of `limits` for a price that may be an
/// estimate.
Result price_within(const Problem& problem, Design design, const SolveOptions& limits);

}  // namespace withstand
