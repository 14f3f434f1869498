#pragma once

#include <vector>

#include "commands/estimate/ground.hpp"
#include "support/monitor.hpp"

// Location-allocation (Cooper 1964) with Weiszfeld's step for the geometric median:
//   site = Σ_i (w_i / d_i) p_i / Σ_i (w_i / d_i).

namespace withstand::continuum {

struct Layout {
  std::vector<Plot> sites;
  /// Of serving the samples.
  double cost = infinity;
};

/// Moves each site towards the geometric median of the demand that it serves, weighted by the
/// chance that it does (Weiszfeld's iteration), and down the slopes of fixed cost and risk.
/// Returns the best layout met.
Layout move_to_medians(const std::vector<Point>& start, const std::vector<Sample>& samples,
                       const Ground& ground, const Rules& rules, Monitor& monitor);

}  // namespace withstand::continuum
