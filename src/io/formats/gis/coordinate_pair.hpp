#pragma once

#include <optional>
#include <string_view>

namespace withstand::io {

/// Two coordinates in one cell, as maps and programs write them: "(52.1, -1.9)", "52,1; -1,9",
/// "52°06'N 1°54'W", "lat: 52.1, lng: -1.9", or the address of a map.
struct CoordinatePair {
  enum class Order { unknown, north_first, east_first };

  double first = 0;
  double second = 0;
  /// What the cell itself says, by hemispheres or by names.
  Order stated = Order::unknown;
  /// Whether that is said in terms of degrees, and not of x and y.
  bool in_degrees = false;
  /// In square brackets or R's c(), as programs write x and y.
  bool is_array = false;
  /// It could hardly be something else, such as the number "12,5" or the size "3, 4".
  bool is_distinct = false;
};

/// Empty if the text is no such pair.
std::optional<CoordinatePair> parse_pair(std::string_view text);

/// The WKT of no shape, such as POINT EMPTY, or a pair without numbers, such as "(nan, nan)".
bool is_empty_geometry(std::string_view text);

}  // namespace withstand::io
