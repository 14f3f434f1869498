#include "goals/definitions.hpp"

#include "methods/tree_solver.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

GoalDefinition cost_goal() {
  return {.name = "cost",
          .counts_money = true,
          .make_solver = make_solver<TreeSolver>,
          .words = {"expected cost", ", {cost}", "no design costs less than {}", "cost",
                    "expected cost", "whole cost"}};
}

/// In the order of the enum Goal.
const std::vector<GoalDefinition>& goal_definitions() {
  static const std::vector goals{cost_goal(), coverage_goal(), fewest_sites_goal(),
                                 worst_distance_goal()};
  return goals;
}

}  // namespace

std::vector<Goal> all_goals() {
  std::vector<Goal> goals(goal_definitions().size());
  for (std::size_t k = 0; k < goals.size(); ++k) goals[k] = static_cast<Goal>(k);
  return goals;
}

const GoalDefinition& definition_of(Goal goal) {
  const auto position = static_cast<std::size_t>(goal);
  if (position >= goal_definitions().size()) throw InputError("there is no such goal");
  return goal_definitions()[position];
}

std::string_view name_of(Goal goal) { return definition_of(goal).name; }

}  // namespace withstand
