#include "commands/estimate/input.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/estimate/options.hpp"
#include "io/input/finish_reading.hpp"
#include "io/input/geography/backdrop.hpp"
#include "io/input/geography/placed_shapes.hpp"
#include "io/input/input_rules.hpp"
#include "io/input/places.hpp"
#include "options/settings.hpp"
#include "problem/checks.hpp"
#include "problem/columns.hpp"
#include "problem/supply_chain.hpp"
#include "solve/support.hpp"
#include "withstand/error.hpp"

namespace withstand::continuum {
namespace {

using io::refuse_if;

void require_range(std::string_view name, std::optional<double> value, double least, double most) {
  if (!value || (*value >= least && *value <= most)) return;
  throw InputError(
      fmt::format("--{} needs a number from {} to {}, not {}", name, least, most, *value));
}

void check_ranges(const EstimateOptions& options) {
  const InputOptions& input = options.input;
  const double least = 1 / largest_amount;
  require_range("area", options.area, least, largest_amount);
  require_range("cell-area", options.cell_area, least, largest_amount);
  require_range("bandwidth", options.bandwidth, least, largest_amount);
  require_range("max-distance", options.max_distance, least, largest_amount);
  require_range("rate", input.rate, least, largest_amount);
  require_range("earth-radius", input.earth_radius, least, largest_amount);
  for (const NumberColumn& column : number_columns()) {
    require_range(column.option(), input.*column.flag, column.range.least, column.range.most);
  }
  require_range("levels", input.levels, 1, largest_amount);
  require_range("threads", options.search.threads, 1, largest_amount);
}

void check_numbers(const EstimateOptions& options) {
  const InputOptions& input = options.input;
  const auto describes_table = [&](const auto& setting) {
    const std::string option = setting.first.substr(0, setting.first.find(' '));
    if (option == "crs")
      return !options.region || (setting.first != "crs" && setting.first != "crs region" &&
                                 setting.first != "crs backdrop");
    return option == "sheet" || option == "encoding" || option == "delimiter" ||
           option == "decimal" || option == "header-row";
  };
  refuse_if(true, "it needs a table of PLACES",
            {{"cell-area", options.cell_area.has_value()},
             {"bandwidth", options.bandwidth.has_value()},
             {"sites", input.sites.has_value()},
             {"column", !input.columns.empty()},
             {"skip-incomplete", input.skip_incomplete},
             {"unused", !input.unused.empty()},
             {"sheet, or another option on how a table is written,",
              std::ranges::any_of(given_in(input), describes_table)}});
  refuse_if(!options.region, "an area alone has no map; give PLACES or --region",
            {{"backdrop", input.backdrop.has_value()}});
  refuse_if(options.region.has_value(), "--region gives the area already; leave one out",
            {{"area", options.area.has_value()}});
  const char* const missing = !options.area && !options.region ? "--area"
                              : !input.demand                  ? "--demand"
                              : !input.fixed_cost              ? "--fixed-cost"
                                                               : nullptr;
  if (missing == nullptr) return;
  throw InputError(fmt::format(
      "{} is missing. Give a table of PLACES, or --area, --demand (the total) and --fixed-cost.",
      missing));
}

/// As read_problem(), but without unit costs: a fine grid has too many pairs of places.
Problem read_places_only(const InputOptions& input, const NoteHandler& on_note) {
  Problem rows;
  io::Reading reading(input, on_note);
  io::Reading with_sheets(reading.options(), {});
  with_sheets.adopt_sheets();
  if (with_sheets.options().sites && !input.sites) {
    reading.note("the workbook's sheet of sites is not used; give the workbook as --sites too");
  }
  io::split_by_product(io::read_places(reading, rows).needs, rows);
  io::apply_flags(input, rows);
  io::finish_reading(reading, rows);
  return rows;
}

/// Without places, the region decides the coordinate system.
Problem ground_of_region(const EstimateOptions& options, const NoteHandler& note) {
  if (!options.region) return {.geometry = Geometry::plane};
  const InputOptions& input = options.input;
  const io::WorkingSystem system = io::system_of_shapes(*options.region, "region", input, note);
  Problem rows{.geometry = system.geometry(), .crs = system.crs()};
  rows.backdrop = io::read_backdrop(input, rows, note);
  rows.account =
      std::make_shared<const InputAccount>(InputAccount{.distance = io::distance_of(input, rows)});
  return rows;
}

}  // namespace

EstimateInput input_of(const EstimateOptions& options) {
  const std::vector<NamedSource> sources = sources_of(options.input);
  if (sources.empty() || sources[0].name != "places") return EstimateInput::numbers;
  return options.cell_area ? EstimateInput::grid : EstimateInput::places;
}

void check_options(const EstimateOptions& options) {
  const InputOptions& input = options.input;
  refuse_other_options(input);
  io::check_input_options(input);
  check_ranges(options);
  refuse_if(input.levels.has_value(), "--levels limits the lists already; leave one out",
            {{"max-distance", options.max_distance.has_value()}});
  refuse_if(!options.place && !input.sites, "it limits --place, which is not given",
            {{"time-limit", options.search.time_limit.has_value()}});
  refuse_if(!options.region, "there is no --region", {{"crs", input.dialects.contains("region")}});
  if (input_of(options) == EstimateInput::numbers) {
    check_numbers(options);
    return;
  }
  refuse_if(true, "the PLACES give the area; see --cell-area and --region",
            {{"area", options.area.has_value()}});
  refuse_if(options.cell_area.has_value(), "with --cell-area the cells are used as they are",
            {{"region", options.region.has_value()}, {"bandwidth", options.bandwidth.has_value()}});
}

Problem read_rows(const EstimateOptions& options, const NoteHandler& on_note) {
  InputOptions input = options.input;
  // A missing fixed cost is reported later, with a remedy that suits an estimate.
  input.design_given = true;
  input.model_given = true;
  Problem rows;
  if (input_of(options) == EstimateInput::numbers) {
    rows = ground_of_region(options, on_note ? on_note : [](const std::string&) {});
    if (!input.failure_probability && on_note) on_note("without --failure-prob, no facility fails");
  } else {
    rows = input.sites ? read_problem(input, on_note) : read_places_only(input, on_note);
  }
  require_command_support(rows, "estimate", estimated_features);
  if (customer_count(rows) < rows.customers.size()) {
    throw InputError("estimate cannot honour several products at one place. Give --add-up.");
  }
  refuse_if(input.unit && !io::has_unit_of_length(input), "an estimate measures in km or mi",
            {{"unit", true}});
  refuse_if(rows.geometry != Geometry::sphere,
            "it is for lat and lon. Give areas, distances and --rate in one unit",
            {{"unit", input.unit.has_value()}, {"earth-radius", input.earth_radius.has_value()}});
  return rows;
}

}  // namespace withstand::continuum
