#pragma once

#include <vector>

#include "commands/estimate/ground.hpp"
#include "support/monitor.hpp"

// The disk model (Ouyang and Daganzo 2006). Each site is a disk with the local service area A, of
// radius
//   r ∝ √(A / π).
// The disks push each other apart and off the edge, and shrink until they no longer overlap.

namespace withstand::continuum {

/// The disks start at `scale` times the local service area.
void spread_disks(std::vector<Point>& centres, const Ground& ground, double scale,
                  Monitor& monitor);

}  // namespace withstand::continuum
