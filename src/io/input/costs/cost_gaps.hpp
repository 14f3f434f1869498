#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/table/ids.hpp"
#include "io/table/reading.hpp"

// What a table of costs leaves out, and what in it may not be meant as it stands.

namespace withstand::io {

/// Costs as they are read, row by row. NaN: not given.
struct GivenCosts {
  /// For messages.
  std::string name;
  const Ids& rows;
  const Ids& columns;
  std::vector<double> values;
  /// For each column, the row with its id. Empty unless all have one.
  std::vector<std::size_t> twins;

  double& at(std::size_t row, std::size_t column) { return values[row * columns.size() + column]; }
  bool is_diagonal(std::size_t row, std::size_t column) const {
    return !twins.empty() && twins[column] == row;
  }
};

/// Takes a missing diagonal as zeros, and notes the pairs without a cost. Throws InputError if all
/// are. `table` is its name in sources_of().
void settle_gaps(Reading& reading, const std::string& table, GivenCosts& costs);

/// For a square table whose direction is in doubt.
void note_asymmetry(Reading& reading, GivenCosts& costs);

/// Notes a largest cost such as 9999, which may stand for no route.
void note_placeholder_cost(Reading& reading, const std::string& name,
                           std::span<const double> costs);

}  // namespace withstand::io
