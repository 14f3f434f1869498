#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/reading.hpp"

// The customers and the sites of a table of costs that stands alone.

namespace withstand::io {

using Names = std::vector<std::string>;

/// One side of a table of costs, on its way to being a table of its own.
struct Side {
  Names ids;
  /// The row of the costs that each comes from, and the columns that it takes from there.
  std::vector<std::size_t> rows, columns;
  /// Or the other way round: the column that each comes from, and the rows that it takes.
  bool across = false;
  /// Then the column that labels those rows.
  std::size_t labels = 0;
};

/// Makes them the tables of places and, if they are `apart`, of sites. Throws InputError.
void supply_sides(Reading& reading, const Table& table, const Side& customers, const Side& sites,
                  bool apart);

/// The same for the sites alone.
void supply_sites(Reading& reading, const Table& table, const Side& sites);

/// With --symmetric, a place that one side lacks, as the last row of a triangle, joins it.
void complete_with(Side& side, const Names& ids);

Names numbers_up_to(std::size_t count);
bool are_same_ids(Names some, Names others);
/// Whether only a site, or only a customer, has that role.
bool is_of_sites(std::string_view role);
bool is_of_customers(std::string_view role);
bool is_above_zero(std::string_view cell);

}  // namespace withstand::io
