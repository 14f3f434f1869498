#pragma once

#include <optional>

#include "io/input/costs/cost_layout.hpp"

namespace withstand::io {

/// ArcGIS's lines of an OD cost matrix number their ends anew, but have their names, in two
/// columns or as "origin - destination". If those are the places', a copy of the table with their
/// ids in the place of the numbers.
std::optional<Table> with_ends_from_names(Reading& reading, const Table& table,
                                          const LongLayout& layout, Axis rows, Axis columns);

}  // namespace withstand::io
