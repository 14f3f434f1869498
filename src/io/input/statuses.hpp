#pragma once

#include <vector>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Reads the column of statuses, if there is one, and notes the sites that it forces.
void read_statuses(Reading& reading, const Table& table, std::vector<Site>& sites);

}  // namespace withstand::io
