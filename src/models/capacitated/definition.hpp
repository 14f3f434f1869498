#pragma once

#include "models/model.hpp"

namespace withstand::capacitated {

/// A working site serves at most its capacity. In each outcome demand is routed anew, at least
/// cost. See docs/capacities.md.
ModelDefinition definition();

/// The model that this one is where no capacity can bind. It is exact at any size.
const ModelDefinition& without_limits();

}  // namespace withstand::capacitated
