#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/input.hpp"
#include "withstand/options.hpp"
#include "withstand/output.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"
#include "withstand/solve.hpp"

// The continuum approximation of Cui, Ouyang and Shen (2010). See docs/estimate.md.

namespace withstand {

/// Where the mean distance to a facility comes from: the hexagonal lattice, or the paper's
/// regression.
enum class Fit { exact, printed };

struct EstimateOptions {
  /// Without places, `input.demand` is the total. `input.sites` are the candidates to snap to.
  InputOptions input;
  /// Only the seed, the threads, the time limit, the interrupt and the progress are used.
  SolveOptions search;

  /// Numbers alone: the area of the region, which is taken to be a square.
  std::optional<double> area;
  /// The places are the centres of square cells of this area.
  std::optional<double> cell_area;
  /// Polygons, as GeoJSON or a GIS file. Default: the convex hull of the places.
  std::optional<Source> region;
  /// The standard deviation of the kernel that smooths the places.
  std::optional<double> bandwidth;

  /// No customer travels farther. In place of `input.levels`.
  std::optional<double> max_distance;
  Fit fit = Fit::exact;
  /// Turn the density into sites.
  bool place = false;
};

enum class EstimateInput { numbers, grid, places };

/// A square of the region, in which nothing varies.
struct EstimateCell {
  Point centre;
  double demand = 0;
  /// The area that a facility here serves first. Infinite where nothing is built.
  double service_area = infinity;
  /// Its share of the predicted cost.
  double cost = 0;
};

/// The percentage by which cost and count change when an input grows by 1% everywhere.
struct Elasticity {
  /// "demand", "area", "fixed_cost", "failure_prob", "penalty", "rate" or "max_distance".
  std::string input;
  double cost = 0;
  double count = 0;
};

struct EstimateWarning {
  /// Fixed, for programs: "few_facilities".
  std::string code;
  std::string message;
};

struct PlacedSite {
  Point location;
  double fixed_cost = 0;
  double failure_probability = 0;
  /// What it serves on average, as a backup too.
  double expected_demand = 0;
};

struct Placement {
  std::vector<PlacedSite> sites;
  /// With the demand spread over the cells.
  Costs continuous;
  /// With the demand at the rows of the input. Empty for numbers alone.
  std::optional<Costs> aggregated;
};

/// The candidates that stand in for the placed sites, as a design of an ordinary problem.
struct SnappedDesign {
  Problem problem;
  Result result;
};

/// Points are in the input's coordinates. On a sphere, lengths and areas are in `unit`.
struct Estimate {
  EstimateInput input = EstimateInput::numbers;
  Geometry geometry = Geometry::plane;
  /// "km" or "mi"; empty in the plane.
  std::string unit;
  Fit fit = Fit::exact;
  std::optional<std::size_t> levels;
  std::optional<double> max_distance;
  /// The one used, if places were smoothed.
  std::optional<double> bandwidth;

  /// The predicted cost.
  double objective = 0;
  Costs costs;
  /// Not rounded.
  double facility_count = 0;
  double area = 0;
  double demand = 0;
  /// The area in which building nothing is cheapest.
  double unbuilt_area = 0;
  std::vector<Elasticity> elasticities;
  std::vector<EstimateWarning> warnings;

  /// Numbers alone give one cell.
  std::vector<EstimateCell> cells;
  double cell_area = 0;
  /// The rings of the region, holes included, not closed. Empty for a grid.
  std::vector<std::vector<Point>> outline;
  /// On a sphere: the centre of the equal-area projection, and the radius.
  Point projection_centre;
  double earth_radius = 0;

  std::optional<Placement> placement;
  std::optional<SnappedDesign> snapped;
  /// Set if the placement was cut short.
  std::optional<StopReason> stopped_by;
  double seconds = 0;

  /// As in Problem.
  std::string crs;
  std::shared_ptr<const InputAccount> account;
  std::shared_ptr<const Backdrop> backdrop;
};

/// Reads the input and answers. Throws InputError, or Error if it is interrupted before there is a
/// prediction.
Estimate estimate(const EstimateOptions& options, const NoteHandler& on_note = {});

/// Every option that an estimate honours, those of `input` and `search` included.
std::vector<Option> options_of(EstimateOptions& target);

/// Anticlockwise, in the input's coordinates.
std::array<Point, 4> corners_of(const Estimate& estimate, const EstimateCell& cell);

/// As the JSON spells them.
std::string_view name_of(Fit fit);
std::string_view name_of(EstimateInput input);

std::string summary(const Estimate& estimate);
/// The contents of estimate.json.
std::string to_json(const Estimate& estimate);
/// estimate.json and cells.csv; with a placement placed.csv and placed.geojson; with a snapped
/// design the files of its result.
std::vector<OutputFile> result_files(const std::filesystem::path& directory,
                                     const Estimate& estimate);
std::vector<StreamedFile> result_streams(const std::filesystem::path& directory,
                                         const Estimate& estimate,
                                         const WriteOptions& options = {});
/// The paths of result_files(), which are known before there is a result.
std::vector<std::filesystem::path> result_paths(const std::filesystem::path& directory,
                                                const EstimateOptions& options);

}  // namespace withstand
