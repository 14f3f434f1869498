#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/parse_number.hpp"
#include "io/table/table.hpp"
#include "problem/columns.hpp"

namespace withstand::io {

inline constexpr Range plane_coordinates{-largest_amount, largest_amount};
inline constexpr Range latitudes{-90, 90,
                                 "Are lat and lon swapped, or are they really x and y? See --crs."};
inline constexpr Range longitudes{-360, 360, latitudes.remedy};

/// Why a value, which the table writes so, is not in the range.
std::string complaint_about(double value, std::string_view written, const Range& range);

/// Reads the numbers of a table, and finds out what points and commas mean in each column.
class NumberReader {
 public:
  /// `table` must outlive it.
  NumberReader(const Table& table, NoteHandler note);

  /// Throws InputError unless the cell is one number, in the range.
  double read(std::size_t row, std::size_t column, const Range& range = amounts);

 private:
  struct ColumnStyle {
    std::optional<DecimalMark> mark;
    /// The row that showed the mark.
    std::optional<std::size_t> witness;
    std::string_view currency;
    bool percent = false;
  };

  double read_written(std::size_t row, std::size_t column, const Range& range);
  DecimalMark settle(std::size_t row, std::size_t column, const WrittenNumber& number);
  std::optional<DecimalMark> mark_of_table();

  const Table& table_;
  NoteHandler note_;
  std::vector<ColumnStyle> styles_;
  bool table_searched_ = false;
  std::optional<DecimalMark> table_mark_;
};

}  // namespace withstand::io
