#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "withstand/evaluate.hpp"

namespace withstand {

struct PeakLoad {
  double everyday = 0;
  /// The most that one failure adds, and the site that fails.
  double spill = 0;
  std::size_t without = 0;
};

/// By site, where each customer follows its own plan. The first two sites of a plan suffice.
std::vector<PeakLoad> peak_loads(const Problem& problem, const Design& design,
                                 std::span<const FallbackPlan> plans);

}  // namespace withstand
