#include "io/input/question.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "problem/features.hpp"
#include "problem/goal.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

bool has_fixed_costs(const Problem& problem) {
  return std::ranges::any_of(problem.sites, [](const Site& site) { return site.fixed_cost > 0; });
}

void check_budget(Reading& reading, const Problem& problem) {
  const auto costs_to_harden = [](const Site& site) { return site.hardened_cost.value_or(0) > 0; };
  const auto costs_to_build = [](const Link& link) { return link.build_cost > 0; };
  if (has_fixed_costs(problem) || std::ranges::any_of(problem.sites, costs_to_harden) ||
      std::ranges::any_of(problem.network.links, costs_to_build)) {
    return;
  }
  if (reading.log().lacks("fixed_cost")) {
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
  if (reading.options().rate != 1) note("--rate: a distance is the cost before the rate");
}

}  // namespace

void check_question(Reading& reading, const Problem& problem) {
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
