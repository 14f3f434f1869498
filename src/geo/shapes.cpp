#include "geo/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace withstand {
namespace {

struct Mass {
  double area = 0;
  Point centroid;
};

/// The shoelace formula, about a corner so that large coordinates lose no digits.
Mass mass_of(std::span<const Ring> rings) {
  const Point origin = rings.front().corners.front();
  double area = 0;
  Point moment;
  for (const auto& [corners, hole] : rings) {
    double twice = 0;
    Point sum;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const Point a = corners[k] - origin;
      const Point b = corners[(k + 1) % corners.size()] - origin;
      twice += cross(a, b);
      sum = sum + cross(a, b) * (a + b);
    }
    const double sign = (twice < 0) == hole ? 1 : -1;
    area += sign * twice / 2;
    moment = moment + sign / 6 * sum;
  }
  return {area, area > 0 ? origin + 1 / area * moment : origin};
}

/// Where the edges cross a level line, from the left. Inside and outside alternate.
std::vector<double> crossings_at(std::span<const Ring> rings, double y) {
  std::vector<double> xs;
  for (const auto& [corners, hole] : rings) {
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const Point a = corners[k];
      const Point b = corners[(k + 1) % corners.size()];
      if ((a.y > y) != (b.y > y)) xs.push_back(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
    }
  }
  std::ranges::sort(xs);
  return xs;
}

bool lies_inside(std::span<const Ring> rings, Point at) {
  const std::vector<double> xs = crossings_at(rings, at.y);
  return (std::ranges::lower_bound(xs, at.x) - xs.begin()) % 2 == 1;
}

std::span<const Ring> largest_polygon(std::span<const Ring> rings) {
  std::span<const Ring> largest;
  double most = -infinity;
  for (std::size_t first = 0, end = 1; first < rings.size(); first = end++) {
    while (end < rings.size() && rings[end].hole) ++end;
    const std::span<const Ring> polygon = rings.subspan(first, end - first);
    if (const double area = mass_of(polygon).area; area > most || largest.empty()) {
      largest = polygon;
      most = area;
    }
  }
  return largest;
}

}  // namespace

void Shapes::add_ring(std::vector<Point> corners, bool hole) {
  if (corners.size() > 1 && length(corners.front() - corners.back()) == 0) corners.pop_back();
  if (!corners.empty()) rings.push_back({std::move(corners), hole});
}

void Shapes::add(Shapes other) {
  std::ranges::move(other.rings, std::back_inserter(rings));
  std::ranges::move(other.lines, std::back_inserter(lines));
  std::ranges::move(other.points, std::back_inserter(points));
}

Point point_inside(std::span<const Ring> rings) {
  if (const Point whole = mass_of(rings).centroid; lies_inside(rings, whole)) return whole;
  const std::span<const Ring> polygon = largest_polygon(rings);
  Point at = mass_of(polygon).centroid;
  if (lies_inside(polygon, at)) return at;
  const std::vector<double> xs = crossings_at(polygon, at.y);
  double widest = 0;
  for (std::size_t k = 0; k + 1 < xs.size(); k += 2) {
    if (xs[k + 1] - xs[k] <= widest) continue;
    widest = xs[k + 1] - xs[k];
    at.x = (xs[k] + xs[k + 1]) / 2;
  }
  return at;
}

}  // namespace withstand
