#pragma once

#include "models/model.hpp"

namespace withstand::capacitated {

/// The sum over the outcomes (expectation.hpp), or an estimate if they are too many.
Pricing price(const Problem& problem, const Design& design);
/// Settles for an estimate, or for the best single sourcing found, when the run must end.
Pricing price_in_time(const Problem& problem, const Design& design, Monitor& monitor);

}  // namespace withstand::capacitated
