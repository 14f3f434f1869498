#pragma once

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Sets Problem::one_per and Problem::rules from the columns of `sites`, the table that
/// Problem::sites came from.
void read_site_rules(Reading& reading, const Table& sites, Problem& problem);

}  // namespace withstand::io
