#pragma once

#include <memory>

#include "models/capacitated/response.hpp"

namespace withstand::capacitated {

/// Each outage is routed by the policy that gives the design its price, so it too pays what the
/// promise asks. The problem must outlive it.
std::unique_ptr<OutageRouting> make_chain_routing(const Problem& problem, const Design& design);

}  // namespace withstand::capacitated
