#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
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
  /// For each row of the whole table, the row that it went into.
  std::vector<std::size_t> owners;
};

/// For --add-up. The rows of an id must agree in the columns `alike`. Without a column of demands,
/// each row counts as 1. With `product`, only the rows that share that too are added up.
AddedUp add_up(Reading& reading, const Table& table, std::size_t id,
               std::span<const std::size_t> alike, std::optional<std::size_t> product = {});

/// The rows of a table, by the place that they are about.
struct RowsById {
  /// For each row its place, and for each place its first row.
  std::vector<std::size_t> owners, firsts;
  /// All other rows.
  std::vector<std::size_t> repeats;
};

/// The rows of an id must agree in the columns `alike`, or be blank there after the first. `why`
/// tells the user so.
RowsById rows_by_id(const Table& table, std::size_t id, std::span<const std::size_t> alike,
                    std::string_view why, std::optional<std::size_t> product = {});

}  // namespace withstand::io
