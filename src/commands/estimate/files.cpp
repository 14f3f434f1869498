#include <algorithm>
#include <iterator>

#include "commands/estimate/options.hpp"
#include "commands/estimate/placement/service_areas.hpp"
#include "geo/coordinate_system.hpp"
#include "io/output/write_account.hpp"
#include "io/output/write_csv.hpp"
#include "io/output/write_json.hpp"
#include "withstand/estimate.hpp"

namespace withstand {
namespace {

namespace fs = std::filesystem;
using io::Json;

/// The columns are the input's, so placed.csv can be given back as --sites.
Json placed_sites(const Estimate& estimate) {
  const bool sphere = estimate.geometry == Geometry::sphere;
  Json sites = Json::array();
  for (const PlacedSite& site : estimate.placement->sites) {
    const auto [x, y] = site.location;
    sites.push_back({{"id", std::to_string(sites.size() + 1)},
                     {sphere ? "lat" : "x", sphere ? y : x},
                     {sphere ? "lon" : "y", sphere ? x : y},
                     {"fixed_cost", site.fixed_cost},
                     {"failure_prob", site.failure_probability},
                     {"expected_demand", site.expected_demand}});
  }
  return sites;
}

Json priced(const Costs& costs) {
  return {{"objective", costs.total()}, {"costs", io::costs_json(costs)}};
}

Json service_area_json(const Estimate& estimate) {
  const auto areas = continuum::service_areas(estimate);
  if (!areas) return {};
  return {{"mean", areas->mean},
          {"percentile_10", areas->small},
          {"median", areas->median},
          {"percentile_90", areas->large}};
}

/// A table of located rows.
class PointTable {
 public:
  PointTable(const Estimate& estimate, std::initializer_list<const char*> columns)
      : sphere_(estimate.geometry == Geometry::sphere) {
    std::vector<std::string> header{"id", sphere_ ? "lat" : "x", sphere_ ? "lon" : "y"};
    header.insert(header.end(), columns.begin(), columns.end());
    text_ = io::csv_row(header);
  }

  void add(Point at, std::initializer_list<double> values) {
    std::vector<std::string> cells{std::to_string(++rows_), io::csv_number(sphere_ ? at.y : at.x),
                                   io::csv_number(sphere_ ? at.x : at.y)};
    std::ranges::transform(values, std::back_inserter(cells), io::csv_number);
    text_ += io::csv_row(cells);
  }

  std::string take() { return std::move(text_); }

 private:
  bool sphere_;
  std::size_t rows_ = 0;
  std::string text_;
};

std::string cells_csv(const Estimate& estimate) {
  PointTable table(estimate, {"demand", "service_area", "facilities", "cost"});
  for (const EstimateCell& cell : estimate.cells) {
    table.add(cell.centre,
              {cell.demand, cell.service_area, estimate.cell_area / cell.service_area, cell.cost});
  }
  return table.take();
}

std::string placed_csv(const Estimate& estimate) {
  PointTable table(estimate, {"fixed_cost", "failure_prob", "expected_demand"});
  for (const PlacedSite& site : estimate.placement->sites) {
    table.add(site.location, {site.fixed_cost, site.failure_probability, site.expected_demand});
  }
  return table.take();
}

std::string placed_geojson(const Estimate& estimate) {
  Json features = Json::array();
  std::vector<Point> points;
  for (const PlacedSite& site : estimate.placement->sites) points.push_back(site.location);
  if (!estimate.crs.empty()) convert(points, estimate.crs, wgs84);
  for (const Json& properties : placed_sites(estimate)) {
    const auto [x, y] = points[features.size()];
    features.push_back({{"type", "Feature"},
                        {"geometry", {{"type", "Point"}, {"coordinates", {x, y}}}},
                        {"properties", properties}});
  }
  return io::document({{"type", "FeatureCollection"}, {"features", features}});
}

std::vector<fs::path> own_paths(const fs::path& directory, bool placed) {
  std::vector<fs::path> paths{directory / "estimate.json", directory / "cells.csv"};
  if (placed) paths.insert(paths.end(), {directory / "placed.csv", directory / "placed.geojson"});
  return paths;
}

}  // namespace

std::string to_json(const Estimate& estimate) {
  Json json{{"format_version", io::format_version},
            {"model", name_of(continuum::estimated_model)},
            {"method", "continuum"},
            {"input", name_of(estimate.input)},
            {"fit", name_of(estimate.fit)},
            {"levels", io::or_null(estimate.levels)},
            {"max_distance", io::or_null(estimate.max_distance)},
            {"bandwidth", io::or_null(estimate.bandwidth)},
            {"unit", estimate.unit.empty() ? Json() : Json(estimate.unit)},
            {"stopped_by", io::stop_json(estimate.stopped_by)},
            {"seconds", estimate.seconds},
            {"objective", estimate.objective},
            {"costs", io::costs_json(estimate.costs)},
            {"facility_count", estimate.facility_count},
            {"service_area", service_area_json(estimate)},
            {"area", estimate.area},
            {"unbuilt_area", estimate.unbuilt_area},
            {"cell_area", estimate.cell_area},
            {"demand", estimate.demand},
            {"elasticities", Json::object()},
            {"warnings", Json::array()}};
  for (const auto& [input, cost, count] : estimate.elasticities) {
    json["elasticities"][input] = {{"cost", cost}, {"count", count}};
  }
  for (const auto& [code, message] : estimate.warnings) {
    json["warnings"].push_back({{"code", code}, {"message", message}});
  }
  if (const auto& placement = estimate.placement) {
    json["placed"] = {
        {"continuous", priced(placement->continuous)},
        {"aggregated", placement->aggregated ? priced(*placement->aggregated) : Json()}};
    json["sites"] = placed_sites(estimate);
  }
  if (const auto& snapped = estimate.snapped) {
    json["snapped"] = priced(snapped->result.costs);
    json["open"] = io::site_ids(snapped->problem, snapped->result.design.open);
  }
  io::add_account(json, estimate.account);
  return io::document(json);
}

std::vector<fs::path> result_paths(const fs::path& directory, const EstimateOptions& options) {
  std::vector<fs::path> paths = own_paths(directory, options.place || options.input.sites);
  if (options.input.sites) std::ranges::move(result_paths(directory), std::back_inserter(paths));
  return paths;
}

std::vector<StreamedFile> result_streams(const fs::path& directory, const Estimate& estimate,
                                         const WriteOptions& options) {
  const std::vector<fs::path> paths = own_paths(directory, estimate.placement.has_value());
  std::vector<StreamedFile> files;
  const auto add = [&](std::string (*text_of)(const Estimate&)) {
    files.push_back({paths[files.size()],
                     [&estimate, text_of](const TextSink& sink) { sink(text_of(estimate)); }});
  };
  add(to_json);
  add(cells_csv);
  if (estimate.placement) {
    add(placed_csv);
    add(placed_geojson);
  }
  if (const auto& snapped = estimate.snapped) {
    std::ranges::move(result_streams(directory, snapped->problem, snapped->result, options),
                      std::back_inserter(files));
  }
  return files;
}

std::vector<OutputFile> result_files(const fs::path& directory, const Estimate& estimate) {
  return gathered(result_streams(directory, estimate));
}

}  // namespace withstand
