#include "io/input/question.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/input/costs/distance_column.hpp"
#include "problem/checks.hpp"
#include "problem/features.hpp"
#include "problem/goal.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

bool has_fixed_costs(const Problem& problem) {
  const auto has_one = [](const auto& place) { return place.fixed_cost > 0; };
  return std::ranges::any_of(problem.sites, has_one) ||
         std::ranges::any_of(problem.sources, has_one);
}

void check_budget(Reading& reading, const Problem& problem) {
  const auto costs_to_harden = [](const Site& site) { return site.hardened_cost.value_or(0) > 0; };
  const auto costs_to_build = [](const Link& link) { return link.build_cost > 0; };
  if (has_fixed_costs(problem) || std::ranges::any_of(problem.sites, costs_to_harden) ||
      std::ranges::any_of(problem.network.links, costs_to_build)) {
    return;
  }
  const auto lacks_them = [](const TableAccount& table) {
    return table.table != "sources" && lacks(table, "fixed_cost");
  };
  if (std::ranges::any_of(reading.log().account.tables, lacks_them)) {
    throw InputError(
        "--budget cannot be honoured: the sites have no column 'fixed_cost' for it to count. Name "
        "it with --column fixed_cost=HEADER, or give --fixed-cost F.");
  }
  reading.note("--budget limits nothing, as every fixed cost is 0");
}

void note_passed_over(Reading& reading, const Problem& problem) {
  const auto note = [&](std::string_view what) {
    reading.note(fmt::format("--goal {} passes over {}", name_of(problem.goal), what));
  };
  if (row_of(Feature::penalties).used_by(problem)) note("the penalties");
  if (has_fixed_costs(problem)) {
    note(problem.budget ? "the fixed costs, except in the budget" : "the fixed costs");
  }
  if (has_handling(problem)) note("the handling costs");
  if (has_closing_costs(problem)) note("the closing costs");
  if (!problem.sources.empty()) note("the inbound costs");
  if (reading.options().rate != 1) note("--rate: a distance is the cost before the rate");
}

/// With a table of landed costs, --reach 400 would mean 400 dollars.
void caution_if_distance_is_money(Reading& reading, const Problem& problem) {
  const InputOptions& options = reading.options();
  if (!options.costs || options.distance || !rests_on_distance(options) ||
      problem.geometry == Geometry::none || problem.costs.has_distances_apart() ||
      !reading.log().account.distance.unit.empty()) {
    return;
  }
  const TableAccount& table = reading.log().of("costs");
  if (!has_costs_in_money(table)) return;
  reading.caution(
      fmt::format("{}: {} falls on column '{}', which looks like money. To measure on the map, "
                  "give --distance coordinates; if it is a distance, --distance table",
                  table.source,
                  options.reach     ? "--reach"
                  : options.promise ? "--promise"
                                    : "--goal",
                  excerpt(column_playing(table, "cost")->header)));
}

void check_floor_flag(const InputOptions& options, const Problem& problem) {
  for (const Site& site : problem.sites) {
    if (options.min_throughput.value_or(0) <= site.capacity.value_or(infinity)) continue;
    throw InputError(
        fmt::format("--min-throughput {} is above the capacity of site {}, which is {}. Lower it, "
                    "or give each site its own in a column.",
                    *options.min_throughput, label_of(site), *site.capacity));
  }
}

}  // namespace

void check_question(Reading& reading, const Problem& problem) {
  check_floor_flag(reading.options(), problem);
  caution_if_distance_is_money(reading, problem);
  if (problem.budget) check_budget(reading, problem);
  if (goal_of(problem).counts_money) return;
  note_passed_over(reading, problem);
  if (!lacks_limit(problem) || reading.options().design_given) return;
  throw InputError(
      fmt::format("--goal {} needs a limit on the sites, or all would open. Give --facilities N, "
                  "--max-facilities N or --budget B.",
                  name_of(problem.goal)));
}

}  // namespace withstand::io
