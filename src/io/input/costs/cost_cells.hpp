#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "io/table/number_reader.hpp"
#include "io/table/reading.hpp"

namespace withstand::io {

/// Reads the costs of a table or of links: plain numbers, or else all of them times or distances
/// with their units, which it gives in minutes, km or miles.
class CostCells {
 public:
  /// `table` must outlive it.
  CostCells(Reading& reading, const Table& table, std::span<const std::size_t> columns);

  /// Throws InputError unless the cell is such a cost, in the range.
  double read(std::size_t row, std::size_t column, const Range& range = amounts) {
    return unit_.empty() ? numbers_.read(row, column, range) : read_measure(row, column, range);
  }

 private:
  void find_unit(std::span<const std::size_t> columns);
  double read_measure(std::size_t row, std::size_t column, const Range& range);
  double settled(std::size_t row, std::size_t column, const WrittenNumber& amount) const;

  const Table& table_;
  NumberReader numbers_;
  std::optional<double> no_route_;
  std::string_view unit_;
  /// The cell that showed the unit.
  std::string_view witness_;
  int clock_parts_ = 0;
};

}  // namespace withstand::io
