#include <algorithm>
#include <functional>
#include <new>

#include "geo/shortest_paths.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/source.hpp"
#include "io/input/benchmark_formats.hpp"
#include "io/input/costs/coordinate_costs.hpp"
#include "io/input/costs/cost_table.hpp"
#include "io/input/costs/costs_alone.hpp"
#include "io/input/costs/links.hpp"
#include "io/input/finish_reading.hpp"
#include "io/input/hazards.hpp"
#include "io/input/input_rules.hpp"
#include "io/input/number_columns.hpp"
#include "io/input/places.hpp"
#include "io/input/question.hpp"
#include "models/registry.hpp"
#include "problem/goal.hpp"
#include "support/overtime.hpp"
#include "withstand/account.hpp"
#include "withstand/error.hpp"
#include "withstand/input.hpp"

namespace withstand {
namespace {

/// Takes the sites' own rows out of the customers' costs, if every site is a customer too. Two
/// tables that merely number their rows alike give themselves away: a site is not nearest to
/// itself.
std::optional<UnitCosts> site_rows_of(const Problem& problem, double rate) {
  const io::Ids customers(problem.customers, "customer");
  const auto is_customer = [&](const Site& site) { return customers.find(site.id).has_value(); };
  if (!std::ranges::all_of(problem.sites, is_customer)) return std::nullopt;
  std::vector<double> values;
  for (std::size_t from = 0; from < problem.sites.size(); ++from) {
    const std::size_t row = *customers.find(problem.sites[from].id);
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (problem.costs(row, j) < problem.costs(row, from)) return std::nullopt;
      values.push_back(problem.costs.distance(row, j));
    }
  }
  return UnitCosts::from_matrix(problem.sites.size(), problem.sites.size(), std::move(values),
                                rate);
}

io::Ids customer_ids(io::Reading& reading, const Problem& problem) {
  return {problem.customers, "customer", reading.left_out("customer")};
}

io::Ids site_ids(io::Reading& reading, const Problem& problem) {
  return {problem.sites, "site", reading.left_out("site")};
}

void read_costs(io::Reading& reading, Problem& problem,
                const std::optional<io::WideLayout>& layout) {
  const InputOptions& options = reading.options();
  const bool between_sites =
      has_feature(options.model, Feature::onward_trips) && options.sites.has_value();
  if (options.links) {
    auto [network, dead_ends] = io::read_links(reading, problem);
    if (has_feature(options.model, Feature::link_design)) {
      problem.network = std::move(network);
      for (Link& link : problem.network.links) {
        link.length = link.cost;
        link.cost *= options.rate;
      }
      return;
    }
    io::require_room_for_matrix(
        problem.customers.size() + (between_sites ? problem.sites.size() : 0), problem.sites.size(),
        io::display_name(*options.links));
    problem.costs = shortest_paths(network, network.customer_nodes, network.site_nodes, dead_ends)
                        .at_rate(options.rate);
    if (between_sites) {
      problem.site_costs =
          shortest_paths(network, network.site_nodes, network.site_nodes, dead_ends)
              .at_rate(options.rate);
    }
  } else if (options.costs) {
    problem.costs =
        io::read_cost_table(reading, "costs", {customer_ids(reading, problem), "customer"},
                            {site_ids(reading, problem), "site"}, layout);
    if (!between_sites || options.site_costs) return;
    problem.site_costs = site_rows_of(problem, options.rate);
    if (problem.site_costs) {
      reading.note("the costs from a site are those of the customer with its id; see --site-costs");
    }
  } else {
    io::require_computable(problem.customers.size(), problem.sites.size(),
                           io::display_name(options.places));
    problem.costs = io::costs_between(io::locations_of(problem.customers), problem, options);
    if (between_sites) {
      problem.site_costs = io::costs_between(io::locations_of(problem.sites), problem, options);
    }
  }
}

void read_model_costs(io::Reading& reading, Problem& problem) {
  const InputOptions& options = reading.options();
  const io::Ids sites = site_ids(reading, problem);
  if (options.backup_costs) {
    problem.backup_costs = io::read_cost_table(
        reading, "backup-costs", {customer_ids(reading, problem), "customer"}, {sites, "site"});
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
  problem.goal = options.goal;
  problem.reach = options.reach;
  problem.survive = options.survive;
  problem.availability = options.availability;
  problem.budget = options.budget;
  problem.min_facilities = options.min_facilities;
  problem.max_facilities = options.max_facilities;
  problem.alternatives = options.alternatives.value_or(1);
  problem.differ = options.differ.value_or(1);
  problem.correlation = options.correlation.value_or(0);
}

namespace {

Problem read_all(io::Reading& reading) {
  const InputOptions& options = reading.options();
  const bool alone = options.places.path.empty() && !io::in_memory(options.places);
  if (alone && !options.costs) {
    throw InputError(
        "PLACES is required: a table of customers. Only --costs FILE can stand alone.");
  }
  if (options.format == Format::table) reading.adopt_sheets();
  io::check_input_options(options);
  Problem problem;
  io::WorkingSystem of_sites;
  if (options.format == Format::table) {
    const auto layout = alone ? io::supply_places_from_costs(reading) : std::nullopt;
    of_sites = io::read_places(reading, problem);
    read_costs(reading, problem, layout);
  } else {
    problem =
        io::parse_benchmark(reading.text("places"), io::display_name(options.places), options);
    of_sites = {problem.geometry, ""};
  }
  if (options.format == Format::tsplib && goal_of(options).counts_money && !options.facilities &&
      !options.max_facilities && !options.fixed_cost && !options.design_given) {
    throw InputError("a TSPLIB file has no fixed costs. Give --facilities N or --fixed-cost F.");
  }
  if (options.hazards) problem.hazards = io::read_hazards(reading, problem.sites, of_sites);
  const bool radii_in_unit =
      of_sites.geometry() == Geometry::sphere &&
      std::ranges::any_of(problem.hazards, [](const Scenario& s) { return !s.footprints.empty(); });
  if ((options.unit || options.earth_radius) && !radii_in_unit &&
      (problem.geometry != Geometry::sphere || options.costs || options.links)) {
    throw InputError(
        "--unit and --earth-radius cannot be honoured: they are for distances from lat and lon, or "
        "from x and y with a --crs. To "
        "convert other costs, use --rate.");
  }
  read_model_costs(reading, problem);
  io::apply_flags(options, problem);
  io::check_question(reading, problem);
  io::finish_reading(reading, problem);
  validate(problem);
  return problem;
}

constexpr const char* out_of_memory =
    "the input does not fit in memory. Use less data, or more memory.";

void read_unless_interrupted(const std::atomic<bool>* interrupt,
                             const std::function<void()>& read) {
  if (interrupt == nullptr) return read();
  if (Overtime({.interrupt = interrupt}).run(read)) {
    throw Error("interrupted while reading the input");
  }
}

}  // namespace

Problem read_problem(const InputOptions& options, const NoteHandler& on_note) {
  try {
    io::Reading reading(options, on_note);
    return read_all(reading);
  } catch (const std::bad_alloc&) {
    throw InputError(out_of_memory);
  }
}

Problem read_problem(const InputOptions& options, const NoteHandler& on_note,
                     const std::atomic<bool>* interrupt) {
  Problem problem;
  read_unless_interrupted(interrupt, [&] { problem = read_problem(options, on_note); });
  return problem;
}

InputAccount check_input(const InputOptions& options, const std::atomic<bool>* interrupt) {
  InputOptions lenient = options;
  lenient.design_given = true;
  InputAccount account;
  read_unless_interrupted(interrupt, [&] {
    std::optional<io::Reading> reading;
    std::optional<std::string> error;
    try {
      read_all(reading.emplace(lenient, nullptr));
    } catch (const InputError& refusal) {
      error = refusal.what();
    } catch (const std::bad_alloc&) {
      error = out_of_memory;
    }
    if (reading) account = reading->log().account;
    account.error = std::move(error);
  });
  return account;
}

}  // namespace withstand
