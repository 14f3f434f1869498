#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/table/reading.hpp"

// Rows of places or sites that share an id. All of it throws InputError.

namespace withstand::io {

/// Refuses a blank id, and one that two rows have.
void check_ids(const Reading& reading, const Table& table, std::size_t column);

struct AddedUp {
  /// The first row of each id.
  Table table;
  std::vector<double> demands;
};

/// For --add-up. The rows of an id must agree in the columns `alike`. Without a column of demands,
/// each row counts as 1.
AddedUp add_up(Reading& reading, const Table& table, std::size_t id,
               std::span<const std::size_t> alike);

}  // namespace withstand::io
