#pragma once

#include <cstddef>
#include <vector>

#include "withstand/solve.hpp"

namespace withstand {

/// The best design that opens just these sites, so that only its links or its hardening are chosen.
/// It passes over the rules on the sites, and over a budget that they cannot keep.
Result best_with_sites(Problem problem, const std::vector<std::size_t>& open,
                       const SolveOptions& search);

}  // namespace withstand
