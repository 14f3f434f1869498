#pragma once

#include "models/solver.hpp"

// Designs that differ, by one more rule for each. Under a time limit each search gets a lap, and
// the time that is left after the last goes to those that were cut short.

namespace withstand {

/// The first, with the others as Outcome::next.
Outcome find_alternatives(const Problem& problem, Solver& solver, Monitor& monitor);

/// Whether their open sites differ as Problem::differ asks.
bool differ_enough(const Problem& problem, const Design& one, const Design& other);

}  // namespace withstand
