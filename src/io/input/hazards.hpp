#pragma once

#include <vector>

#include "io/input/geography/working_system.hpp"
#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Reads --hazards, and finds the sites and sources inside each footprint. `system` is that of the
/// sites.
std::vector<Scenario> read_hazards(Reading& reading, const Problem& problem,
                                   const WorkingSystem& system);

}  // namespace withstand::io
