#include "commands/estimate/placement/service_areas.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace withstand::continuum {
namespace {

/// The area at which the sum of 1 / area, from the smallest up, reaches `due`. Linear in time.
double weighted_quantile(std::span<double> areas, double due) {
  while (areas.size() > 1) {
    const std::size_t half = areas.size() / 2;
    std::ranges::nth_element(areas, areas.begin() + half);
    double below = 0;
    for (const double area : areas.first(half)) below += 1 / area;
    areas = below >= due ? areas.first(half) : areas.subspan(half);
    if (below < due) due -= below;
  }
  return areas[0];
}

}  // namespace

std::optional<ServiceAreas> service_areas(const Estimate& estimate) {
  std::vector<double> areas;
  for (const EstimateCell& cell : estimate.cells) {
    if (cell.service_area < infinity) areas.push_back(cell.service_area);
  }
  if (areas.empty()) return std::nullopt;
  const double total = estimate.facility_count / estimate.cell_area;
  return ServiceAreas{areas.size() / total, weighted_quantile(areas, 0.1 * total),
                      weighted_quantile(areas, 0.5 * total), weighted_quantile(areas, 0.9 * total)};
}

}  // namespace withstand::continuum
