#pragma once

#include <optional>
#include <string_view>

#include "io/formats/parse_number.hpp"

// Times and distances with their units, as route planners, spreadsheets and pandas write them.

namespace withstand::io {

struct Measure {
  /// What the amount is in: "min", "km" or "mi". "m" alone may be metres or minutes.
  std::string_view unit;
  WrittenNumber amount;
  /// How many parts it has, if it is written like 1:06 or 1:06:00.
  int clock_parts = 0;
};

/// "42 min", "1h 6 min", "1:06:00", "PT1H6M", "0 days 01:06:00", "12 km", "1.2 mi". 1:06 is hours
/// and minutes. Empty for anything else, also for a number alone.
std::optional<Measure> parse_measure(std::string_view text);

}  // namespace withstand::io
