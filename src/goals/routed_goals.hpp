#pragma once

#include <memory>

#include "goals/definitions.hpp"

// The goals where a site within reach is not enough: it must have room, or a promise must be kept.
// Covering sets cannot say that, so each goal is posed as a cost for the problem's own model.

namespace withstand {

bool needs_routing(const Problem& problem);

std::unique_ptr<Solver> make_routed_solver(const Problem& problem, Aim aim,
                                           const SolveOptions& options, Monitor& monitor);

/// A goal's own solver, unless the problem needs routing.
template <class Own>
std::unique_ptr<Solver> make_covering_solver(const Problem& problem, Aim aim,
                                             const SolveOptions& options, Monitor& monitor) {
  return (needs_routing(problem) ? make_routed_solver : make_solver<Own>)(problem, aim, options,
                                                                          monitor);
}

}  // namespace withstand
