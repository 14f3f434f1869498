#pragma once

#include "models/model.hpp"

namespace withstand::capacitated {

/// A working site serves at most its capacity. In each outcome demand is routed anew, at least
/// cost. See docs/capacities.md.
ModelDefinition definition();

/// The model that this one is where no capacity can bind. It is exact at any size.
const ModelDefinition& without_limits();

// Its parts.

/// The sum over the outcomes (expectation.hpp), or an estimate if they are too many. When the run
/// must end, it settles for an estimate, or for the best single sourcing found.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);
/// The same for the cost of its routing alone, whatever the goal.
Pricing price_routing(const Problem& problem, const Design& design, Monitor& monitor);

inline constexpr std::string_view demand_ascent = "demand-ascent";
inline constexpr std::string_view uncapacitated_device = "uncapacitated";

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

Mip build_strong(const Problem& problem, Monitor& monitor);

}  // namespace withstand::capacitated
