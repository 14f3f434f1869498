#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/table/reading.hpp"

// Which columns of a table say where its rows are.

namespace withstand::io {

struct CoordinateColumns {
  /// One column of WKT, or of pairs, is both x and y.
  enum class Form { two_columns, wkt, pairs };

  std::size_t x = 0;
  std::size_t y = 0;
  /// They are called lon and lat.
  bool degrees = false;
  Form form = Form::two_columns;
};

/// Empty if the table has none. Throws InputError if it has half a pair.
std::optional<CoordinateColumns> coordinate_columns(Reading& reading, const Table& table);

/// Whether --column names any coordinate.
bool names_coordinates(const Reading& reading, const Table& table);

/// The first one.
std::optional<std::size_t> column_of_wkt(const Table& table);

/// PostGIS writes "SRID=27700;POINT(...)". The code is blank if there is none.
std::pair<std::string, std::string_view> split_srid(std::string_view cell);

}  // namespace withstand::io
