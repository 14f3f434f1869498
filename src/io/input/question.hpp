#pragma once

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Notes the numbers that the goal passes over. Throws InputError if nothing limits the number of
/// sites, or if a budget has nothing to count.
void check_question(Reading& reading, const Problem& problem);

}  // namespace withstand::io
