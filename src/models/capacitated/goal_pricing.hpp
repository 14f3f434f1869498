#pragma once

#include "models/model.hpp"

// The goals under capacities, where a site within reach counts only if it has room. All problems
// here are served.

namespace withstand::capacitated {

/// With Pricing::goal_value. The assignments serve as much as can be, over the shortest trips.
Pricing price_for_goal(const Problem& problem, const Design& design, Monitor& monitor);

/// The least distance within which all demand finds room when nothing fails. Infinite if none.
double least_radius(const Problem& problem, const Design& design, Monitor& monitor);

}  // namespace withstand::capacitated
