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
inline UnitCosts distances_between(const std::vector<Point>& origins,
                                   const std::vector<Site>& sites, Geometry geometry,
                                   const InputOptions& options, double rate) {
  const std::vector<Point> ends = locations_of(sites);
  if (geometry == Geometry::plane) return UnitCosts::euclidean(origins, ends, rate);
  return UnitCosts::great_circle(origins, ends, earth_radius_of(options), rate);
}

inline UnitCosts costs_between(const std::vector<Point>& origins, const Problem& problem,
                               const InputOptions& options) {
  return distances_between(origins, problem.sites, problem.geometry, options, options.rate);
}

}  // namespace withstand::io
