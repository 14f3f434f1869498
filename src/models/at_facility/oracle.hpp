#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

namespace withstand::at_facility {

// Its devices.
inline constexpr std::string_view stars_device = "stars";
inline constexpr std::string_view zones_device = "zones";

/// The resources are the sites, and a plan is a path through some of them, without repeats. A price
/// is in doubt where a design's orders are too hard to prove, or the run's time is up.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

}  // namespace withstand::at_facility
