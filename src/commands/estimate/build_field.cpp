#include "commands/estimate/build_field.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "commands/estimate/prediction.hpp"
#include "commands/estimate/smoothing.hpp"
#include "io/formats/source.hpp"
#include "io/input/geography/placed_shapes.hpp"
#include "io/input/input_rules.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::continuum {
namespace {

constexpr std::size_t raster_cells = 16'384;
/// The default bandwidth, in distances between neighbouring facilities.
constexpr double bandwidth_in_spacings = 0.125;

/// GeoJSON's edges are straight in degrees, and so curved in the plane.
std::vector<Point> in_short_steps(const std::vector<Point>& corners, const std::string& name) {
  for (const Point at : corners) {
    if (std::abs(at.x) <= 360 && std::abs(at.y) <= 90) continue;
    throw InputError(fmt::format(
        "{} has the corner ({}, {}), which is no longitude and latitude. Give the region in "
        "degrees, longitude first, or with places that have x and y.",
        name, at.x, at.y));
  }
  std::vector<Point> points;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Point edge = corners[(k + 1) % corners.size()] - corners[k];
    const int steps = 1 + static_cast<int>(length(edge) / 0.25);
    for (int step = 0; step < steps; ++step)
      points.push_back(corners[k] + 1.0 * step / steps * edge);
  }
  return points;
}

/// On a sphere, also centres the field's projection on the region.
Region read_region(const EstimateOptions& options, const Problem& rows, Field& field) {
  std::vector<Ring> rings =
      io::read_shapes_in({rows.geometry, rows.crs}, *options.region, "region", options.input).rings;
  if (rings.empty()) {
    throw InputError(
        fmt::format("{} is no region: it has no polygon. Give a Polygon or a MultiPolygon.",
                    io::display_name(*options.region)));
  }
  if (rows.geometry != Geometry::sphere) return Region(std::move(rings));
  std::vector<Point> corners;
  for (Ring& ring : rings) {
    ring.corners = in_short_steps(ring.corners, io::display_name(*options.region));
    corners.insert(corners.end(), ring.corners.begin(), ring.corners.end());
  }
  field.projection = {middle_of(corners), io::earth_radius_of(options.input)};
  for (Ring& ring : rings) {
    for (Point& at : ring.corners) at = field.projection.to_plane(at);
  }
  return Region(std::move(rings));
}

/// Also gives the field its outline and the area of its cells.
Raster lay_raster(const EstimateOptions& options, const Region& region, Field& field) {
  Raster raster = region.area() > 0 ? region.raster(raster_cells) : Raster{};
  if (raster.centres.empty()) {
    throw InputError(
        options.region
            ? fmt::format("the region in {} has no area, or next to none. Check its corners.",
                          io::display_name(*options.region))
            : "the places lie on one line or at one point, so they span no area. Give --region "
              "FILE or --cell-area A.");
  }
  for (const Ring& ring : region.rings()) field.outline.push_back(ring.corners);
  field.cell_area = region.area() / raster.centres.size();
  return raster;
}

Field even_field(const EstimateOptions& options, const Problem& rows) {
  Field field;
  std::vector<Point> centres;
  if (options.region) {
    const Region region = read_region(options, rows, field);
    centres = lay_raster(options, region, field).centres;
  } else {
    field.cell_area = *options.area;
    const double side = field.cell_side();
    centres = {{side / 2, side / 2}};
    field.outline = {{{0, 0}, {side, 0}, {side, side}, {0, side}}};
  }
  const InputOptions& input = options.input;
  const Conditions everywhere{*input.demand / (field.cell_area * centres.size()), *input.fixed_cost,
                              input.failure_probability.value_or(0),
                              input.penalty.value_or(infinity)};
  for (const Point centre : centres) field.cells.push_back({centre, everywhere});
  return field;
}

/// `own_plots`: the plots are the rows themselves. Otherwise a cell is like the nearest.
void fill_grid(const std::vector<Plot>& plots, bool own_plots, Field& field) {
  const PointIndex index(own_plots ? std::vector<Point>() : points_of(plots, &Plot::at));
  field.cells.reserve(field.places.size());
  for (const Sample& place : field.places) {
    const Plot& plot = plots[own_plots ? field.cells.size() : index.nearest(place.at).index];
    field.cells.push_back(
        {place.at, {place.demand / field.cell_area, plot.fixed_cost, plot.failure, place.penalty}});
  }
}

void add_places(const EstimateOptions& options, Smoother& smoother, Field& field,
                std::vector<EstimateWarning>& warnings) {
  double lost_demand = 0;
  const std::size_t lost = std::erase_if(field.places, [&](const Sample& place) {
    const bool outside = options.region && !smoother.covers(place.at);
    if (outside) lost_demand += place.demand;
    return outside;
  });
  if (field.places.empty()) {
    throw InputError(fmt::format(
        "no place lies in the region of {}. Check that it is in the places' coordinates, with "
        "longitude or x first.",
        io::display_name(*options.region)));
  }
  for (const Sample& place : field.places) smoother.add(place);
  if (lost == 0) return;
  warnings.push_back(
      {"outside_region",
       fmt::format("The estimate leaves out {} outside the region, with a demand of {}.",
                   counted(lost, "place"), grouped(lost_demand))});
}

/// Detail much finer than the facilities' spacing does not count, and that spacing depends on the
/// smoothing in turn. A few rounds settle the two.
void smooth_to_spacing(const Smoother& smoother, double area, const Rules& rules, Field& field) {
  // Any less would leave lumps between evenly spaced places.
  const double least = smoother.gap_between_places() / 2;
  double bandwidth = std::max(least, std::sqrt(area) / 40);
  for (int round = 0;; ++round) {
    field.bandwidth = bandwidth;
    field.cells = smoother.cells(bandwidth);
    const Prediction prediction = predict(field, rules);
    if (round == 4 || prediction.facility_count == 0) return;
    double spacing = 0;
    for (const LocalOptimum& cell : prediction.cells) {
      spacing += field.cell_area / std::sqrt(cell.service_area) / prediction.facility_count;
    }
    bandwidth = bandwidth_in_spacings * std::min(spacing, std::sqrt(area));
    bandwidth = std::max(bandwidth, least);
    if (std::abs(bandwidth / *field.bandwidth - 1) < 0.02) return;
  }
}

}  // namespace

Field build_field(const EstimateOptions& options, const Problem& rows, const Rules& rules,
                  std::vector<EstimateWarning>& warnings) {
  if (rows.customers.empty()) return even_field(options, rows);
  Field field;
  field.places.reserve(rows.customers.size());
  for (const Customer& row : rows.customers) {
    field.places.push_back({*row.location, row.demand, row.penalty});
  }
  const bool sphere = rows.geometry == Geometry::sphere;
  std::optional<Region> region;
  if (options.region) {
    region = read_region(options, rows, field);
  } else if (sphere) {
    field.projection = {middle_of(points_of(field.places, &Sample::at)),
                        io::earth_radius_of(options.input)};
  }
  for (Sample& place : field.places) place.at = field.projection.to_plane(place.at);
  std::vector<Plot> plots;
  for (const Site& site : rows.sites) {
    if (options.input.sites && site.status == SiteStatus::closed) continue;
    plots.push_back(
        {field.projection.to_plane(*site.location), site.fixed_cost, site.failure_probability});
  }
  if (plots.empty()) throw InputError("every site of --sites is closed, so none can be chosen.");

  if (options.cell_area) {
    field.cell_area = *options.cell_area;
    fill_grid(plots, !options.input.sites, field);
    return field;
  }
  if (!region) region = Region({{convex_hull(points_of(field.places, &Sample::at))}});
  const Raster raster = lay_raster(options, *region, field);
  Smoother smoother(*region, raster, plots);
  add_places(options, smoother, field, warnings);
  if (options.bandwidth) {
    field.bandwidth = options.bandwidth;
    field.cells = smoother.cells(*options.bandwidth);
  } else {
    smooth_to_spacing(smoother, region->area(), rules, field);
  }
  return field;
}

}  // namespace withstand::continuum
