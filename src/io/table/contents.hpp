#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/table/table.hpp"

// What the columns of a table hold, judged by their first cells that are filled.

namespace withstand::io {

enum class Contents { nothing, text, numbers, yes_or_no, row_numbers };

/// By column. A number counts with a unit too, as in "12 km" or "1.2M".
std::vector<Contents> contents_of(const Table& table);

/// Whether the header has a number wherever the rows below do, as a row of data would.
bool header_looks_like_data(const Table& table);

/// Also a time or a distance with its unit.
bool is_written_number(std::string_view cell);

}  // namespace withstand::io
