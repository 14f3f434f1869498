#include "commands/estimate/placement/disks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geo/plane.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::continuum {
namespace {

/// A little above 0.907, the share of the plane that touching disks can cover.
constexpr double first_coverage = 1;
constexpr double shrinkage = 0.995;
constexpr int most_pushes = 100;
/// In a hexagonal pattern six disks touch one.
constexpr std::size_t neighbours = 9;

Point push_from_edge(Point centre, double radius, const Ground& ground) {
  Point push;
  for (const Point side : {Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}}) {
    const Point rim = centre + radius * side;
    push = push + (ground.spot_near(rim).plot.at - rim);
  }
  return push;
}

}  // namespace

void spread_disks(std::vector<Point>& centres, const Ground& ground, double scale,
                  Monitor& monitor) {
  const std::size_t count = centres.size();
  std::vector<double> radii(count);
  std::vector<Point> pushes(count);
  std::vector<std::vector<Neighbour>> scratch(worker_count());
  double coverage = first_coverage;
  for (int step = 0; step < most_pushes && !monitor.should_stop(); ++step) {
    parallel_for(count, [&](std::size_t disk, std::size_t) {
      const double area = coverage * scale * ground.spot_near(centres[disk]).service_area;
      radii[disk] = std::sqrt(area / std::numbers::pi);
    });
    const PointIndex index(centres);
    parallel_for(count, [&](std::size_t disk, std::size_t worker) {
      Point push = push_from_edge(centres[disk], radii[disk], ground);
      index.nearest(centres[disk], 1 + neighbours, scratch[worker]);
      for (const auto [other, distance] : scratch[worker]) {
        // A huge disk in a near-empty area must not sweep its small neighbours away.
        const double overlap =
            std::min(radii[disk] + radii[other] - distance, std::min(radii[disk], radii[other]));
        if (distance > 0 && overlap > 0) {
          push = push + overlap / 2 / distance * (centres[disk] - centres[other]);
        }
      }
      pushes[disk] = push;
    });
    bool settled = true;
    for (std::size_t disk = 0; disk < count; ++disk) {
      settled = settled && length(pushes[disk]) < 1e-3 * radii[disk];
      centres[disk] = ground.spot_near(centres[disk] + 0.6 * pushes[disk]).plot.at;
    }
    if (settled) return;
    coverage *= shrinkage;
  }
}

}  // namespace withstand::continuum
