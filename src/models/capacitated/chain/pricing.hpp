#pragma once

#include "models/model.hpp"

namespace withstand::capacitated {

/// For a problem that is_chain(). Customers without demand get no assignment.
Pricing price_chain(const Problem& problem, const Design& design, Monitor& monitor);

/// Whether all that must be served is, and the floors and the promise are kept, if nothing fails.
bool keeps_chain(const Problem& problem, const Design& design);

}  // namespace withstand::capacitated
