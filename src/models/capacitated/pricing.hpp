#pragma once

#include "models/model.hpp"

namespace withstand::capacitated {

/// The sum over the outcomes (expectation.hpp), or an estimate if they are too many. When the run
/// must end, it settles for an estimate, or for the best single sourcing found.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

}  // namespace withstand::capacitated
