#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/input/geography/coordinate_columns.hpp"
#include "withstand/costs.hpp"

namespace withstand::io {

struct PairedCoordinates {
  std::vector<Point> points;
  /// They are longitudes and latitudes, and not x and y.
  bool degrees = false;
};

/// Of these rows of a column of pairs. Which number is which follows from the cell, else --column,
/// else the header, else the numbers; where it is left to custom, a caution says so. Throws
/// InputError.
PairedCoordinates read_pairs(Reading& reading, const Table& table, std::size_t column,
                             std::span<const std::size_t> rows);

}  // namespace withstand::io
