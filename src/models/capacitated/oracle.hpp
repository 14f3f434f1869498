#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

// The resources are the sites. The customers compete for capacity, so their cost is a single term.

namespace withstand::capacitated {

// Its devices.
inline constexpr std::string_view demand_ascent = "demand-ascent";

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

}  // namespace withstand::capacitated
