#pragma once

#include "solve/search.hpp"
#include "support/monitor.hpp"
#include "withstand/solve.hpp"

namespace withstand {

/// As price(), for a design that a search has found. Like solve(), it settles for the best
/// assignments that it finds where they are too hard to prove, and counts them in the details.
Result price_found(const Problem& problem, Design design, Monitor& monitor);

/// As solve(), without Result::today.
Result solve_plan(const Problem& problem, const SolveOptions& options,
                  Conflict conflict = Conflict::explained);

}  // namespace withstand
