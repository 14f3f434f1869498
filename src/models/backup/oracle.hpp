#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

namespace withstand::backup {

/// Its resources are the sites, in their order.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem);
/// The same for a run. Soon after the monitor says stop, a design that is sure to be feasible is no
/// longer priced: it gets the ceiling of all costs, and the monitor is told of the doubt.
std::unique_ptr<engine::Oracle> make_oracle_in_time(const Problem& problem, Monitor& monitor);
/// Without the ascent, which is too coarse for the accuracy that a region needs.
std::unique_ptr<engine::Oracle> make_region_oracle(const Problem& problem);

}  // namespace withstand::backup
