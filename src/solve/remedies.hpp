#pragma once

#include <span>
#include <string>

#include "solve/conditions.hpp"
#include "solve/trials.hpp"

// What would give a problem a design. Bisection finds the nearest value of each condition that
// would do, with all others as they are. If none does alone, all are dropped and then taken back in
// turn, each as far as a design remains. Whatever is proposed has had a design with a site in it.

namespace withstand {

/// Tells the promise's dial its nearest value. That is what a planner asks first, so it gets time
/// of its own.
void find_best_share(const Problem& problem, std::span<Condition> conditions, Monitor& monitor);

/// "It would work with a or b", or nothing. `suspects` are positions among the problem's
/// `conditions`: those in conflict.
std::string remedies_for(const Problem& problem, std::span<const Condition> conditions,
                         std::span<const std::size_t> suspects, const Trials& trials);

}  // namespace withstand
