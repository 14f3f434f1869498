#pragma once

#include <vector>

#include "io/input/input_rules.hpp"
#include "withstand/input.hpp"

namespace withstand::io {

/// Each place must have one.
template <class Place>
std::vector<Point> locations_of(const std::vector<Place>& places) {
  std::vector<Point> points;
  points.reserve(places.size());
  for (const Place& place : places) points.push_back(*place.location);
  return points;
}

/// From each origin to each site, as straight lines or great circles.
inline UnitCosts costs_between(const std::vector<Point>& origins, const Problem& problem,
                               const InputOptions& options) {
  const std::vector<Point> sites = locations_of(problem.sites);
  if (problem.geometry == Geometry::plane)
    return UnitCosts::euclidean(origins, sites, options.rate);
  return UnitCosts::great_circle(origins, sites, earth_radius_of(options), options.rate);
}

}  // namespace withstand::io
