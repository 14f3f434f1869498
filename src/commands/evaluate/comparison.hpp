#pragma once

#include "support/overtime.hpp"
#include "withstand/evaluate.hpp"

namespace withstand::analysis {

/// Adds the best design under each assumption that applies. Their searches share the time left.
void compare(const Problem& problem, const SolveOptions& search, Overtime& overtime,
             Evaluation& evaluation);

}  // namespace withstand::analysis
