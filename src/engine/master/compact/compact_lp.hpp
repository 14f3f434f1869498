#pragma once

#include <memory>
#include <span>

#include "engine/master/master_lp.hpp"

namespace withstand::engine {

/// Many times quicker than a general solver while few columns are fractional (see Basis). It gives
/// up beyond that, and on bad numbers. Bounds on columns must be 0 or 1.
std::unique_ptr<MasterLp> make_compact_lp(std::span<const double> theta_costs, double tolerance);

}  // namespace withstand::engine
