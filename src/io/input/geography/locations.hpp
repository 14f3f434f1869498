#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geo/coordinate_system.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/reading.hpp"

// The coordinates of one table, as it gives them.

namespace withstand::io {

struct CoordinateColumns {
  std::size_t x = 0;
  std::size_t y = 0;
  /// They are called lon and lat.
  bool degrees = false;
  /// One column of WKT holds both.
  bool wkt = false;
};

struct Locations {
  /// For messages.
  std::string name;
  Geometry geometry = Geometry::none;
  /// Empty for a plane that is nowhere in particular.
  std::optional<CoordinateSystem> system;
  std::vector<Point> points;
};

/// Empty if the table has none. Throws InputError if it has half a pair.
std::optional<CoordinateColumns> coordinate_columns(Reading& reading, const Table& table);

/// Of these rows. Throws InputError.
Locations read_locations(Reading& reading, const Table& table, NumberReader& numbers,
                         const CoordinateColumns& columns, std::span<const std::size_t> rows);

/// Throws InputError, which starts with `who`, unless PROJ knows it.
CoordinateSystem known_system(const std::string& text, const std::string& who);

}  // namespace withstand::io
