#pragma once

#include <cstddef>
#include <string_view>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// "km", "m", "mi", "min", "h" or "s"; blank if the header names none.
std::string_view unit_in_header(std::string_view header);

/// Makes it the account's unit, unless the cells have given one. Throws InputError if they
/// disagree.
void take_unit_of_header(Reading& reading, const Table& table, std::size_t column);

/// Lets --unit name the unit of a table or of links. Throws InputError if it, or --earth-radius,
/// has nothing to describe. `measured_elsewhere`: footprints or inbound costs are great circles.
void settle_unit(Reading& reading, const Problem& problem, bool measured_elsewhere);

}  // namespace withstand::io
