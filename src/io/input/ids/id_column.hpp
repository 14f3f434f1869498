#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "io/table/reading.hpp"

namespace withstand::io {

/// The column that identifies the rows of a table of places or sites; empty for the row numbers.
/// Unless a header settles it, the one that the costs or the links refer to. `left_out` are the
/// rows that were skipped, which keep their numbers.
std::optional<std::size_t> choose_id_column(Reading& reading, const Table& table,
                                            std::optional<std::size_t> name,
                                            std::span<const std::size_t> left_out);

}  // namespace withstand::io
