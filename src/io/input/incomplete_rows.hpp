#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/table/reading.hpp"

namespace withstand::io {

/// The rows that end early, or say in one of these columns that they have no number.
std::vector<std::size_t> incomplete_rows(const Table& table, std::span<const std::size_t> needed);

/// With --skip-incomplete, the table without those rows, and a note. Otherwise throws InputError,
/// which counts them all. There must be one.
Table without_incomplete(Reading& reading, const Table& table, std::span<const std::size_t> rows,
                         std::span<const std::size_t> needed);

}  // namespace withstand::io
