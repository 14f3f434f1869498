#include "io/input/costs/costs_alone.hpp"

#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/source.hpp"
#include "io/input/costs/cost_sides.hpp"
#include "io/input/costs/wide_alone.hpp"
#include "support/cancel.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Each id once, with the first row that has it.
void gather(Reading& reading, const Table& table, Side& side, std::size_t column) {
  std::unordered_map<std::string_view, std::size_t> first_rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    const std::string_view id = table.text(row, column);
    if (id.empty()) table.fail(row, column, "the id is blank. Name a place.");
    const auto [entry, fresh] = first_rows.try_emplace(id, row);
    if (fresh) {
      side.ids.emplace_back(id);
      side.rows.push_back(row);
    }
    for (const std::size_t k : side.columns) {
      if (table.text(row, k).empty() || table.text(row, k) == table.text(entry->second, k))
        continue;
      table.fail(row, k,
                 fmt::format("'{}' has '{}' in {}. Give it one value, or leave the column out "
                             "with --column {}=",
                             excerpt(id), excerpt(table.text(entry->second, k)),
                             table.row_name(entry->second), place_role_of(reading, table, k)));
    }
  }
}

void split_long(Reading& reading, const Table& table) {
  const std::size_t from = reading.require(table, "customer");
  const std::size_t to = reading.require(table, "site");
  const std::size_t cost = cost_column(reading, table, from, to);
  Side customers, sites;
  for (const std::size_t k : filled_columns(reading, table)) {
    const std::string_view role = place_role_of(reading, table, k);
    if (k == from || k == to || k == cost || reading.is_left_blank(table, role)) continue;
    if (is_of_customers(role)) customers.columns.push_back(k);
    if (is_of_sites(role)) sites.columns.push_back(k);
  }
  gather(reading, table, customers, from);
  gather(reading, table, sites, to);
  bool apart = !sites.columns.empty() || !are_same_ids(customers.ids, sites.ids);
  for (std::size_t row = 0; !apart && row < table.rows(); ++row) {
    apart = table.text(row, from) == table.text(row, to) && is_above_zero(table.text(row, cost));
  }
  supply_sides(reading, table, customers, sites, apart);
}

void supply_from_matrix(Reading& reading, const Source& source) {
  const CostMatrix& matrix = *source.matrix;
  Names down = matrix.row_ids.empty() ? numbers_up_to(matrix.rows) : matrix.row_ids;
  Names across = matrix.column_ids.empty() ? numbers_up_to(matrix.columns) : matrix.column_ids;
  if (down.empty() || across.empty()) throw InputError(display_name(source) + " is empty.");
  if (reading.options().costs_rows == CostRows::sites) std::swap(down, across);
  for (const auto& [kind, ids] : {std::pair("places", &down), {"sites", &across}}) {
    if (ids == &across && reading.options().sites) continue;
    Cells cells(display_name(source), Cells::Origin::memory);
    for (std::size_t k = 0; k < ids->size(); ++k) {
      cells.add((*ids)[k]);
      cells.end_row(k + 1);
    }
    reading.supply({std::move(cells), kind, {}, {"id"}}, "costs");
  }
}

}  // namespace

std::optional<WideLayout> supply_places_from_costs(Reading& reading) {
  if (const Source source = reading.source("costs"); source.matrix) {
    supply_from_matrix(reading, source);
    return std::nullopt;
  }
  Table& table = reading.preview("costs");
  if (!reading.peek(table, "customer") || !reading.peek(table, "site")) {
    return supply_places_from_wide(reading, table);
  }
  split_long(reading, table);
  return std::nullopt;
}

}  // namespace withstand::io
