#include <algorithm>
#include <new>

#include "geo/shortest_paths.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/source.hpp"
#include "io/input/benchmark_formats.hpp"
#include "io/input/cost_table.hpp"
#include "io/input/hazards.hpp"
#include "io/input/input_rules.hpp"
#include "io/input/links.hpp"
#include "io/input/number_columns.hpp"
#include "io/input/places.hpp"
#include "models/registry.hpp"
#include "support/overtime.hpp"
#include "withstand/error.hpp"
#include "withstand/input.hpp"

namespace withstand {
namespace {

template <class Place>
std::vector<Point> locations_of(const std::vector<Place>& places) {
  std::vector<Point> points;
  points.reserve(places.size());
  for (const Place& place : places) points.push_back(*place.location);
  return points;
}

UnitCosts costs_between(const std::vector<Point>& origins, const Problem& problem,
                        const InputOptions& options) {
  const std::vector<Point> sites = locations_of(problem.sites);
  if (problem.geometry == Geometry::plane)
    return UnitCosts::euclidean(origins, sites, options.rate);
  return UnitCosts::great_circle(origins, sites, io::earth_radius_of(options), options.rate);
}

/// Takes the sites' own rows out of the customers' costs, if every site is a customer too. Two
/// tables that merely number their rows alike give themselves away: a site is not nearest to
/// itself.
std::optional<UnitCosts> site_rows_of(const Problem& problem) {
  const io::Ids customers(problem.customers, "customer");
  const auto is_customer = [&](const Site& site) { return customers.find(site.id).has_value(); };
  if (!std::ranges::all_of(problem.sites, is_customer)) return std::nullopt;
  std::vector<double> values;
  for (std::size_t from = 0; from < problem.sites.size(); ++from) {
    const std::size_t row = *customers.find(problem.sites[from].id);
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (problem.costs(row, j) < problem.costs(row, from)) return std::nullopt;
      values.push_back(problem.costs(row, j));
    }
  }
  return UnitCosts::from_matrix(problem.sites.size(), problem.sites.size(), std::move(values));
}

void read_costs(io::Reading& reading, Problem& problem) {
  const InputOptions& options = reading.options();
  const bool between_sites =
      has_feature(options.model, Feature::onward_trips) && options.sites.has_value();
  if (options.links) {
    Network network = io::read_links(reading, problem);
    if (has_feature(options.model, Feature::link_design)) {
      problem.network = std::move(network);
      return;
    }
    io::require_room_for_matrix(
        problem.customers.size() + (between_sites ? problem.sites.size() : 0), problem.sites.size(),
        io::display_name(*options.links));
    problem.costs = shortest_paths(network, network.customer_nodes, network.site_nodes);
    if (between_sites) {
      problem.site_costs = shortest_paths(network, network.site_nodes, network.site_nodes);
    }
  } else if (options.costs) {
    problem.costs =
        io::read_cost_table(reading, "costs", {io::Ids(problem.customers, "customer"), "customer"},
                            {io::Ids(problem.sites, "site"), "site"});
    if (!between_sites || options.site_costs) return;
    problem.site_costs = site_rows_of(problem);
    if (problem.site_costs) {
      reading.note("the costs from a site are those of the customer with its id; see --site-costs");
    }
  } else {
    io::require_computable(problem.customers.size(), problem.sites.size(),
                           io::display_name(options.places));
    problem.costs = costs_between(locations_of(problem.customers), problem, options);
    if (between_sites) {
      problem.site_costs = costs_between(locations_of(problem.sites), problem, options);
    }
  }
}

void read_model_costs(io::Reading& reading, Problem& problem) {
  const InputOptions& options = reading.options();
  const io::Ids sites(problem.sites, "site");
  if (options.backup_costs) {
    problem.backup_costs =
        io::read_cost_table(reading, "backup-costs",
                            {io::Ids(problem.customers, "customer"), "customer"}, {sites, "site"});
  }
  if (options.site_costs) {
    problem.site_costs = io::read_cost_table(reading, "site-costs", {sites, "from"}, {sites, "to"});
  } else if (has_feature(options.model, Feature::onward_trips) && !options.sites &&
             options.format != Format::orlib_cap) {
    problem.site_costs = problem.costs;
  }
}

}  // namespace

void io::apply_flags(const InputOptions& options, Problem& problem) {
  apply_column_flags(options, problem);
  problem.model = options.model;
  if (options.facilities) problem.facilities = options.facilities;
  problem.levels = options.levels;
  problem.backup_factor = options.backup_factor.value_or(1);
  problem.published_objective = options.published_objective.value_or(false);
  problem.single_source = options.single_source;
}

namespace {

Problem read_all(io::Reading& reading) {
  const InputOptions& options = reading.options();
  if (options.format == Format::table) reading.adopt_sheets();
  io::check_input_options(options);
  Problem problem;
  Geometry site_geometry = Geometry::none;
  if (options.format == Format::table) {
    site_geometry = io::read_places(reading, problem);
    read_costs(reading, problem);
  } else {
    problem =
        io::parse_benchmark(reading.text("places"), io::display_name(options.places), options);
    site_geometry = problem.geometry;
  }
  if (options.format == Format::tsplib && !options.facilities && !options.fixed_cost &&
      !options.design_given) {
    throw InputError("a TSPLIB file has no fixed costs. Give --facilities N or --fixed-cost F.");
  }
  if (options.hazards) problem.hazards = io::read_hazards(reading, problem.sites, site_geometry);
  const bool radii_in_unit =
      site_geometry == Geometry::sphere &&
      std::ranges::any_of(problem.hazards, [](const Scenario& s) { return !s.footprints.empty(); });
  if ((options.unit || options.earth_radius) && !radii_in_unit &&
      (problem.geometry != Geometry::sphere || options.costs || options.links)) {
    throw InputError(
        "--unit and --earth-radius cannot be honoured: they are for distances from lat and lon. To "
        "convert other costs, use --rate.");
  }
  read_model_costs(reading, problem);
  reading.check_columns_used();
  io::apply_flags(options, problem);
  validate(problem);
  return problem;
}

}  // namespace

Problem read_problem(const InputOptions& options, const NoteHandler& on_note) {
  try {
    io::Reading reading(options, on_note);
    return read_all(reading);
  } catch (const std::bad_alloc&) {
    throw InputError("the input does not fit in memory. Use less data, or more memory.");
  }
}

Problem read_problem(const InputOptions& options, const NoteHandler& on_note,
                     const std::atomic<bool>* interrupt) {
  if (interrupt == nullptr) return read_problem(options, on_note);
  Problem problem;
  const auto read = [&] { problem = read_problem(options, on_note); };
  if (Overtime({.interrupt = interrupt}).run(read)) {
    throw Error("interrupted while reading the input");
  }
  return problem;
}

}  // namespace withstand
