#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "geo/region.hpp"

namespace withstand {

/// The geometry of one feature, or of a whole file.
struct Shapes {
  /// Each polygon's outline, then its holes.
  std::vector<Ring> rings;
  std::vector<std::vector<Point>> lines;
  std::vector<Point> points;

  bool empty() const { return rings.empty() && lines.empty() && points.empty(); }
  /// Drops the last corner if it repeats the first.
  void add_ring(std::vector<Point> corners, bool hole);
  void add(Shapes other);

  template <class Visit>
  void for_each_point(Visit visit) {
    for (Ring& ring : rings) std::ranges::for_each(ring.corners, visit);
    for (std::vector<Point>& line : lines) std::ranges::for_each(line, visit);
    std::ranges::for_each(points, visit);
  }
};

/// The centroid of some polygons if it lies inside. Else that of the largest, or if that is outside
/// too, the middle of the widest stretch level with it. There must be a corner.
Point point_inside(std::span<const Ring> rings);

}  // namespace withstand
