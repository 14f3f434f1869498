#pragma once

#include <memory>

#include "models/model.hpp"

// Problem::everyday_weight. The day on which nothing fails and the average each keep the promise
// and the floors by themselves, so the cost is a weighted sum of two chains.

namespace withstand::capacitated {

std::unique_ptr<engine::Oracle> make_blended_oracle(const Problem& problem, Monitor* run);

/// The costs are weighted. All else is of the average.
Pricing price_blend(const Problem& problem, const Design& design, Monitor& monitor);

}  // namespace withstand::capacitated
