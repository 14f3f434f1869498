#pragma once

#include <span>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Sets Problem::one_per and Problem::rules from the columns of `sites`, the tables that
/// Problem::sites came from.
void read_site_rules(Reading& reading, std::span<const Table* const> sites, Problem& problem);

}  // namespace withstand::io
