#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <span>

#include "report/page.hpp"
#include "report/views.hpp"

namespace withstand {
namespace {

using io::Json;

constexpr std::size_t most_tiles = 5000;
constexpr double degrees_in_radian = 180 / std::numbers::pi;

Json ring_json(std::span<const Point> ring) {
  Json points = Json::array();
  for (const Point& point : ring) points.push_back(report::point_json(point));
  return points;
}

Json tile_json(std::span<const Point> corners, double service_area) {
  return Json::array({ring_json(corners), report::rounded(service_area, 4)});
}

/// Blocks of about `across` by `across` cells, each with the mean density of facilities in it.
/// Empty if there would be too many.
Json blocks_json(const Estimate& estimate, double across) {
  const bool sphere = estimate.geometry == Geometry::sphere;
  const double side =
      std::sqrt(estimate.cell_area) * (sphere ? degrees_in_radian / estimate.earth_radius : 1);
  const Point first = estimate.cells.front().centre;
  const Point origin{first.x - side / 2, first.y - side / 2};
  const double height = across * side;
  const auto width_of = [&](double row) {
    const double latitude = (origin.y + (row + 0.5) * height) / degrees_in_radian;
    return sphere ? height / std::max(std::cos(latitude), 0.1) : height;
  };

  struct Block {
    double cells = 0;
    double density = 0;
  };
  std::map<std::pair<double, double>, Block> blocks;
  for (const EstimateCell& cell : estimate.cells) {
    const double east = cell.centre.x - origin.x;
    const double row = std::floor((cell.centre.y - origin.y) / height);
    const double column = std::floor((sphere ? std::remainder(east, 360) : east) / width_of(row));
    Block& block = blocks[{row, column}];
    block.cells += 1;
    block.density += 1 / cell.service_area;
    if (blocks.size() > most_tiles) return Json::array();
  }
  Json tiles = Json::array();
  for (const auto& [position, block] : blocks) {
    const auto [row, column] = position;
    const double left = origin.x + column * width_of(row);
    const double right = left + width_of(row);
    const double low = origin.y + row * height;
    const std::array<Point, 4> corners{
        {{left, low}, {right, low}, {right, low + height}, {left, low + height}}};
    tiles.push_back(tile_json(corners, block.cells / block.density));
  }
  return tiles;
}

/// Pairs of four corners and a service area, which is null where nothing is built.
Json tiles_json(const Estimate& estimate) {
  Json tiles = Json::array();
  if (estimate.cells.size() <= most_tiles) {
    for (const EstimateCell& cell : estimate.cells) {
      tiles.push_back(tile_json(corners_of(estimate, cell), cell.service_area));
    }
    return tiles;
  }
  auto across = static_cast<std::size_t>(std::sqrt(estimate.cells.size() / most_tiles)) + 1;
  for (; tiles.empty(); across += 1 + across / 4) tiles = blocks_json(estimate, across);
  return tiles;
}

Json placement_json(const Placement& placement) {
  Json sites = Json::array();
  for (const PlacedSite& site : placement.sites) {
    sites.push_back({{"at", report::point_json(site.location)},
                     {"fixed_cost", site.fixed_cost},
                     {"risk", site.failure_probability},
                     {"expected_demand", site.expected_demand}});
  }
  return {{"sites", std::move(sites)},
          {"continuous", io::costs_json(placement.continuous)},
          {"aggregated", placement.aggregated ? io::costs_json(*placement.aggregated) : Json()}};
}

}  // namespace

std::string to_html(const Estimate& estimate, const std::vector<ReportSetting>& settings,
                    const SolveOptions& search, const NoteHandler& on_note) {
  Json data{{"input", name_of(estimate.input)},
            {"on_earth", estimate.geometry == Geometry::sphere},
            {"unit", estimate.unit},
            {"fit", name_of(estimate.fit)},
            {"levels", io::or_null(estimate.levels)},
            {"bandwidth", io::or_null(estimate.bandwidth)},
            {"objective", estimate.objective},
            {"costs", io::costs_json(estimate.costs)},
            {"facility_count", estimate.facility_count},
            {"area", estimate.area},
            {"unbuilt_area", estimate.unbuilt_area},
            {"demand", estimate.demand},
            {"cells", estimate.cells.size()},
            {"tiles", tiles_json(estimate)},
            {"outline", Json::array()},
            {"elasticities", Json::array()},
            {"warnings", Json::array()},
            {"placement", estimate.placement ? placement_json(*estimate.placement) : Json()},
            {"stopped_by", io::stop_json(estimate.stopped_by)}};
  for (const auto& ring : estimate.outline) data["outline"].push_back(ring_json(ring));
  for (const auto& [input, cost, count] : estimate.elasticities) {
    data["elasticities"].push_back({{"input", input}, {"cost", cost}, {"count", count}});
  }
  for (const EstimateWarning& warning : estimate.warnings) {
    data["warnings"].push_back(warning.message);
  }
  report::Views views(search);
  views.describe(estimate.account, estimate.backdrop);
  if (estimate.snapped && estimate.snapped->result.status != Status::infeasible) {
    views.add_in_time([&] { views.add(estimate.snapped->problem, {estimate.snapped->result}); });
  }
  return report::html_of(std::move(views).page("estimate", std::move(data), settings, on_note));
}

}  // namespace withstand
