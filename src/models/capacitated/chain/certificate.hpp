#pragma once

#include "models/capacitated/chain/flows.hpp"

namespace withstand::capacitated {

/// The simplex method is not trusted. This checks the flows of a single outcome against the
/// demands, the capacities and the balances, and throws Error if they are not feasible. It returns
/// the Lagrangian bound of the multipliers on cost − ν·near, which holds whatever they are.
double certified_value(const Support& support, const ChainCell& outcome, const ChainFlows& flows,
                       const Multipliers& multipliers);

}  // namespace withstand::capacitated
