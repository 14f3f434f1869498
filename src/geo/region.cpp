#include "geo/region.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/platform/memory.hpp"

namespace withstand {
namespace {

constexpr std::size_t strip_count = 4096;
/// Of the square of its diagonal: a region with less area is a line.
constexpr double least_area_share = 1e-6;

double signed_area(const std::vector<Point>& corners) {
  double twice = 0;
  for (std::size_t k = 2; k < corners.size(); ++k) {
    twice += cross(corners[k - 1] - corners[0], corners[k] - corners[0]);
  }
  return twice / 2;
}

}  // namespace

std::vector<Point> convex_hull(std::vector<Point> points) {
  std::ranges::sort(points, {}, [](Point at) { return std::pair(at.x, at.y); });
  std::vector<Point> hull;
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t kept = hull.size();
    for (const Point at : points) {
      while (hull.size() >= kept + 2 &&
             cross(hull.back() - hull[hull.size() - 2], at - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(at);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Region::Region(std::vector<Ring> rings) : rings_(std::move(rings)) {
  for (Ring& ring : rings_) {
    if ((signed_area(ring.corners) < 0) != ring.hole) std::ranges::reverse(ring.corners);
    for (const Point at : ring.corners) box_.add(at);
  }
  const double height = box_.size().y / strip_count;
  if (!(height > 0)) return;
  strips_ = scan(box_.low.y, height, strip_count);
  for (const std::vector<Span>& strip : strips_) {
    for (const Span& span : strip) area_ += (span.to - span.from) * height;
  }
  if (area_ < least_area_share * std::pow(length(box_.size()), 2)) area_ = 0;
}

Region::Rows Region::scan(double bottom, double height, std::size_t count) const {
  const auto first_row_above = [&](Point at) {
    return static_cast<std::size_t>(
        std::clamp<double>(std::ceil((at.y - bottom) / height - 0.5), 0, count));
  };
  const auto for_each_edge = [&](const auto& visit) {
    for (const Ring& ring : rings_) {
      for (std::size_t k = 0; k < ring.corners.size(); ++k) {
        const Point from = ring.corners[k];
        const Point to = ring.corners[(k + 1) % ring.corners.size()];
        const std::size_t start = first_row_above(from);
        const std::size_t end = first_row_above(to);
        visit(from, to, std::min(start, end), std::max(start, end));
      }
    }
  };
  double total = 0;
  for_each_edge([&](Point, Point, std::size_t first, std::size_t end) { total += end - first; });
  require_memory(40 * total, "the outline of the region");

  std::vector<std::vector<std::pair<double, int>>> crossings(count);
  for_each_edge([&](Point from, Point to, std::size_t first, std::size_t end) {
    for (std::size_t row = first; row < end; ++row) {
      const double along = (bottom + (row + 0.5) * height - from.y) / (to.y - from.y);
      crossings[row].emplace_back(from.x + std::clamp(along, 0.0, 1.0) * (to.x - from.x),
                                  to.y < from.y ? 1 : -1);
    }
  });
  Rows rows(count);
  for (std::size_t row = 0; row < count; ++row) {
    std::ranges::sort(crossings[row]);
    int winding = 0;
    for (const auto& [x, turn] : crossings[row]) {
      if (winding == 0) rows[row].push_back({x, x});
      winding += turn;
      rows[row].back().to = x;
    }
  }
  return rows;
}

bool Region::contains(Point at) const {
  const double strip = (at.y - box_.low.y) / box_.size().y * strip_count;
  if (strip < 0 || strip >= strip_count) return false;
  return std::ranges::any_of(strips_[static_cast<std::size_t>(strip)], [&](const Span& span) {
    return span.from <= at.x && at.x <= span.to;
  });
}

Raster Region::raster(std::size_t about_cells) const {
  Raster raster{.pitch = std::sqrt(area_ / about_cells)};
  const double pitch = raster.pitch;
  const Point counts{std::max(1.0, std::round(box_.size().x / pitch)),
                     std::max(1.0, std::round(box_.size().y / pitch))};
  const Point origin = box_.low + 0.5 * (box_.size() - pitch * counts);
  const auto first_column_after = [&](double x) {
    return static_cast<std::int64_t>(std::ceil((x - origin.x) / pitch - 0.5));
  };
  std::int64_t row = 0;
  for (const std::vector<Span>& spans : scan(origin.y, pitch, static_cast<std::size_t>(counts.y))) {
    for (const Span& span : spans) {
      const std::int64_t first = first_column_after(span.from);
      const std::int64_t end = first_column_after(span.to);
      if (end == first) continue;
      raster.runs.push_back(
          {row, first, raster.centres.size(), static_cast<std::size_t>(end - first)});
      for (std::int64_t column = first; column < end; ++column) {
        raster.centres.push_back(origin + pitch * Point{column + 0.5, row + 0.5});
      }
    }
    ++row;
  }
  return raster;
}

}  // namespace withstand
