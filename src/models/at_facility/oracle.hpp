#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

namespace withstand::at_facility {

/// The resources are the sites, and a plan is a path through some of them, without repeats.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem);

/// The same for a run. Where a design's orders are too hard to prove, or time is up, its cost is
/// that of the best ones found, or the ceiling of all costs, and the monitor is told of the doubt.
std::unique_ptr<engine::Oracle> make_oracle_in_time(const Problem& problem, Monitor& monitor);

}  // namespace withstand::at_facility
