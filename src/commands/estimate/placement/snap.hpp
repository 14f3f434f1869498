#pragma once

#include <vector>

#include "withstand/estimate.hpp"

namespace withstand::continuum {

/// Gives each placed site a candidate of its own while they last, the closest pairs first. Sites
/// that are open already stay open, and each stands in for a placed one; closed ones stay closed.
/// With a radius, points are longitudes and latitudes.
Design snap(const std::vector<PlacedSite>& placed, const std::vector<Site>& sites, double radius);

}  // namespace withstand::continuum
