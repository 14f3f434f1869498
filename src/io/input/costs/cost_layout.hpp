#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/contents.hpp"
#include "io/table/ids.hpp"
#include "io/table/reading.hpp"

// Which cells of a table of costs are ids, and which are costs. All of it throws InputError.

namespace withstand::io {

/// One side of a cost table: its places, and the role of their column in the long form.
struct Axis {
  const Ids& ids;
  std::string_view role;
};

struct LongLayout {
  std::size_t from = 0, to = 0, cost = 0;
};

struct WideLayout {
  /// A row is a site.
  bool turned = false;
  /// Nothing says which way it goes.
  bool doubtful = false;
  /// Empty: the rows are in the order of their places.
  std::optional<std::size_t> ids;
  /// Those that hold costs.
  std::vector<std::size_t> rows, columns;
  /// Otherwise their headers are ids.
  bool columns_in_order = false;
};

/// Empty if the table is wide.
std::optional<LongLayout> long_layout(Reading& reading, const Table& table, Axis rows,
                                      Axis columns);
/// Of a long table: by its role, or the only one beside the ids.
std::size_t cost_column(Reading& reading, const Table& table, std::size_t from, std::size_t to);
/// Of a long table whose columns are named by their positions.
void ask_if_headless(const Table& table, std::size_t cost);
/// May find that the header is a row of costs.
WideLayout wide_layout(Reading& reading, Table& table, Axis rows, Axis columns);

/// --symmetric and --costs-rows are not meant for the costs from the sources.
inline bool is_inbound(std::string_view table) { return table == "inbound-costs"; }
inline bool holds_both_ways(const InputOptions& options, std::string_view table) {
  return options.symmetric && !is_inbound(table);
}

bool claims_a_role(const Table& table, std::string_view header);
/// Apart from those that could be the headers of a long table.
bool has_ids_in_header(const Table& table, Axis axis);
/// The key of the header that gives that side's ids in its own table, or blank.
std::string id_header_of(Reading& reading, Axis axis);
/// Whether the texts count up by one, after the same letters: "x1", "x2", "x3".
bool is_series(std::span<const std::string_view> texts);
/// Those with a header or a cell, unless --unused names them.
std::vector<std::size_t> filled_columns(Reading& reading, const Table& table);
/// The role of a customer or a site, other than its id, that a header or --column gives the column.
std::string_view place_role_of(Reading& reading, const Table& table, std::size_t column);
/// The same for a row's label, as in the last row of a transportation tableau.
std::string_view place_role_of(std::string_view label);

}  // namespace withstand::io
