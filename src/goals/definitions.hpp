#pragma once

#include "models/solver.hpp"
#include "problem/goal.hpp"

namespace withstand {

GoalDefinition coverage_goal();
GoalDefinition fewest_sites_goal();
GoalDefinition worst_distance_goal();

template <class Own>
std::unique_ptr<Solver> make_solver(const Problem& problem, Aim aim, const SolveOptions& options,
                                    Monitor& monitor) {
  return std::make_unique<Own>(problem, aim, options, monitor);
}

}  // namespace withstand
