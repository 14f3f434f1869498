#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"
#include "withstand/solve.hpp"

namespace withstand {

class Monitor;
/// See models/solver.hpp.
class Solver;
enum class Aim : std::uint8_t;

/// What an outage is measured by.
enum class OutageMeasure : std::uint8_t { cost, uncovered_demand, longest_trip };

/// What the figures of a goal are called.
struct GoalWords {
  /// Result::objective.
  std::string_view objective;
  /// Follows "Open 5 of 30 sites". See objective_clause() for what it may hold in braces.
  std::string_view headline;
  /// What a lower bound, which goes into {}, says.
  std::string_view bound;
  /// Impact::cost; ScenarioImpact::cost; and what the simulation counts.
  std::string_view impact, scenario_impact, simulated;
};

/// All that the rest of the program knows of a goal. See docs/extending.md.
struct GoalDefinition {
  /// As --goal spells it.
  std::string_view name;
  /// Whether fixed costs, penalties, the rate and the levels count. The value is then the model's.
  bool counts_money = false;
  /// Whether the value is the number of open sites.
  bool counts_sites = false;
  /// Whether the value is the reach within which --survive holds, so that this is no rule.
  bool finds_reach = false;
  bool needs_reach = false;
  /// Whether each customer with demand must have an open site within reach. Null: never.
  bool (*serves_all)(const Problem&) = nullptr;

  /// Of a design for a served problem, written plainly. Null if it counts money.
  double (*value)(const Problem&, const Design&) = nullptr;
  /// Released programs read that value from this part of Result::costs too.
  double Costs::* released_part = nullptr;

  /// For a served problem. All its arguments must outlive it.
  std::unique_ptr<Solver> (*make_solver)(const Problem&, Aim, const SolveOptions&, Monitor&);
  /// The names of its own.
  std::vector<std::string_view> devices;

  OutageMeasure outage = OutageMeasure::cost;
  GoalWords words;
};

// goals/ defines these two.

/// The default first.
std::vector<Goal> all_goals();
/// Throws InputError if there is no such goal.
const GoalDefinition& definition_of(Goal goal);

/// Of a problem, its options or a result.
template <class Question>
const GoalDefinition& goal_of(const Question& question) {
  return definition_of(question.goal);
}

/// Whether sites are free and unlimited, so that the best design would open them all.
inline bool lacks_limit(const Problem& problem) {
  const GoalDefinition& goal = goal_of(problem);
  return !goal.counts_money && !goal.counts_sites && !problem.facilities &&
         !problem.max_facilities && !problem.budget;
}

}  // namespace withstand
