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
  /// A cost holds both ways, and a blank yields to the other way.
  bool symmetric = false;
  /// What the table has beyond the lists: "2 more sites (a, b)".
  std::string strangers = {};
  /// Its sides are different places, even where they share an id.
  bool sides_apart = false;

  double& at(std::size_t row, std::size_t column) { return values[row * columns.size() + column]; }
  bool is_diagonal(std::size_t row, std::size_t column) const {
    return !twins.empty() && twins[column] == row;
  }
};

/// Takes a missing diagonal as zeros, and notes the pairs without a cost. Throws InputError if all
/// are. `table` is its name in sources_of().
void settle_gaps(Reading& reading, const std::string& table, GivenCosts& costs);

/// For a table whose direction is in doubt.
void caution_if_asymmetric(Reading& reading, GivenCosts& costs);

/// A largest cost such as 9999 may stand for no route.
void caution_if_placeholder(Reading& reading, const std::string& name,
                            std::span<const double> costs);

}  // namespace withstand::io
