#include "withstand/estimate.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/estimate/build_field.hpp"
#include "commands/estimate/input.hpp"
#include "commands/estimate/placement/placement.hpp"
#include "commands/estimate/placement/snap.hpp"
#include "commands/estimate/warnings.hpp"
#include "geo/plane.hpp"
#include "support/overtime.hpp"
#include "support/platform/parallel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace continuum {
namespace {

void describe(const Field& field, const Prediction& prediction, Estimate& answer) {
  const Projection& projection = field.projection;
  answer.bandwidth = field.bandwidth;
  answer.objective = prediction.costs.total();
  answer.costs = prediction.costs;
  answer.facility_count = prediction.facility_count;
  answer.area = field.area();
  answer.cell_area = field.cell_area;
  answer.projection_centre = projection.centre();
  answer.earth_radius = projection.radius();
  answer.cells.reserve(field.cells.size());
  std::size_t unbuilt = 0;
  for (std::size_t k = 0; k < field.cells.size(); ++k) {
    const LocalOptimum& local = prediction.cells[k];
    const double demand = field.cells[k].conditions.density * field.cell_area;
    answer.cells.push_back({projection.from_plane(field.cells[k].centre), demand,
                            local.service_area, local.costs.total() * field.cell_area});
    answer.demand += demand;
    if (local.service_area == infinity) ++unbuilt;
  }
  answer.unbuilt_area = unbuilt * field.cell_area;
  answer.outline = field.outline;
  for (std::vector<Point>& ring : answer.outline) {
    for (Point& at : ring) at = projection.from_plane(at);
  }
}

void snap_to_sites(Problem problem, Estimate& answer) {
  const std::vector<PlacedSite>& placed = answer.placement->sites;
  Result result = price(problem, snap(placed, problem.sites, answer.earth_radius));
  result.method = "continuum";
  result.stopped_by = answer.stopped_by;
  if (result.design.open.size() < placed.size()) {
    answer.warnings.push_back(
        {"few_candidates", fmt::format("Only {} can open, for the {} placed.",
                                       counted(result.design.open.size(), "site"), placed.size())});
  }
  if (answer.max_distance) {
    answer.warnings.push_back(
        {"unlimited_trips",
         "The snapped design is priced as solve and evaluate price it, without --max-distance."});
  }
  answer.snapped = {std::move(problem), std::move(result)};
}

}  // namespace
}  // namespace continuum

Estimate estimate(const EstimateOptions& options, const NoteHandler& on_note) {
  using namespace continuum;
  check_options(options);
  Monitor monitor(options.search);
  const InputOptions& input = options.input;
  Overtime overtime({.interrupt = options.search.interrupt});
  const auto unless_interrupted = [&](const std::function<void()>& work) {
    if (overtime.run(work)) throw Error("interrupted before there was an estimate");
  };
  Problem rows;
  unless_interrupted([&] { rows = read_rows(options, on_note); });
  const Rules rules{options.fit, input.rate, input.levels, options.max_distance.value_or(infinity)};
  Estimate answer{.input = input_of(options),
                  .geometry = rows.geometry,
                  .fit = options.fit,
                  .levels = input.levels,
                  .max_distance = options.max_distance,
                  .crs = rows.crs,
                  .account = rows.account,
                  .backdrop = rows.backdrop};
  if (rows.geometry == Geometry::sphere) answer.unit = input.unit == Unit::mi ? "mi" : "km";
  if (std::ranges::any_of(rows.sites,
                          [](const Site& site) { return site.status != SiteStatus::candidate; })) {
    answer.warnings.push_back({"statuses",
                               "The estimate starts from an empty map. Only a design snapped to "
                               "--sites keeps to the sites' status."});
  }

  with_threads(options.search.threads, [&] {
    std::optional<Field> built;
    Prediction prediction;
    unless_interrupted([&] {
      built = build_field(options, rows, rules, answer.warnings);
      if (!input.sites) rows = {};
      prediction = predict(*built, rules);
      describe(*built, prediction, answer);
      answer.elasticities = elasticities(*built, rules, prediction);
      check_assumptions(*built, rules, prediction, answer.warnings);
    });
    if (!options.place && !input.sites) return;
    answer.placement = place_sites(*built, rules, prediction, options.search.seed, monitor);
    answer.stopped_by = monitor.stopped_by();
    if (input.sites) snap_to_sites(std::move(rows), answer);
  });
  answer.seconds = monitor.seconds();
  if (answer.snapped) answer.snapped->result.seconds = answer.seconds;
  return answer;
}

std::array<Point, 4> corners_of(const Estimate& estimate, const EstimateCell& cell) {
  using namespace continuum;
  const Projection projection(estimate.projection_centre, estimate.earth_radius);
  const Point centre = projection.to_plane(cell.centre);
  const double half = std::sqrt(estimate.cell_area) / 2;
  std::array<Point, 4> corners{{{-half, -half}, {half, -half}, {half, half}, {-half, half}}};
  for (Point& corner : corners) corner = projection.from_plane(centre + corner);
  return corners;
}

std::string_view name_of(Fit fit) { return fit == Fit::exact ? "exact" : "printed"; }

std::string_view name_of(EstimateInput input) {
  constexpr std::array<std::string_view, 3> names{"numbers", "grid", "places"};
  return names.at(static_cast<std::size_t>(input));
}

}  // namespace withstand
