#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace withstand::io {

/// As much of a spreadsheet's number format as changes what a cell means.
struct CellFormat {
  enum class Kind { plain, percent, date };

  Kind kind = Kind::plain;
  /// Of a format such as 00000 or 000000000.00, which shows a number as a code.
  std::size_t whole_digits = 0;
  std::size_t decimals = 0;

  static CellFormat built_in(std::size_t id);
  static CellFormat from_code(std::string_view code);

  /// The stored number as text: never rounded, with the zeros of a code, and no number if a date.
  std::string show(std::string_view stored) const;
};

}  // namespace withstand::io
