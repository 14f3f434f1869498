#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geo/coordinate_system.hpp"
#include "io/input/geography/coordinate_columns.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/reading.hpp"

// The coordinates of one table, as it gives them.

namespace withstand::io {

struct Locations {
  /// For messages.
  std::string name;
  Geometry geometry = Geometry::none;
  /// Empty for a plane that is nowhere in particular.
  std::optional<CoordinateSystem> system;
  std::vector<Point> points;
  /// Its points have lat and lon beside them, whose distances are great circles.
  bool has_degrees_too = false;
};

/// Of these rows. Throws InputError.
Locations read_locations(Reading& reading, const Table& table, NumberReader& numbers,
                         const CoordinateColumns& columns, std::span<const std::size_t> rows);

/// Throws InputError, which starts with `who`, unless PROJ knows it.
CoordinateSystem known_system(const std::string& text, const std::string& who);

}  // namespace withstand::io
