#pragma once

#include "io/input/geography/working_system.hpp"
#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Reads the customers, the sites and the geometry.
/// Returns the system of the sites, which they can have though the customers have none.
WorkingSystem read_places(Reading& reading, Problem& problem);

/// Sets the columns that flags give, and the options of the model.
void apply_flags(const InputOptions& options, Problem& problem);

}  // namespace withstand::io
