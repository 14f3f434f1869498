#pragma once

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

DistanceAccount distance_of(const InputOptions& options, const Problem& problem);

/// Refuses the options that had no use, notes the columns and sheets that had none, and gives the
/// problem its backdrop and its account.
void finish_reading(Reading& reading, Problem& problem);

}  // namespace withstand::io
