#pragma once

#include <vector>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Reads the column of the sites that are open now, unless --today stands for it.
void read_today(Reading& reading, const Table& table, std::vector<Site>& sites);

/// Applies --today, once all sites and their closing costs are known.
void settle_today(Reading& reading, Problem& problem);

}  // namespace withstand::io
