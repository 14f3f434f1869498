#include "io/input/costs/cost_sides.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <unordered_set>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/input/costs/cost_layout.hpp"
#include "io/table/tables.hpp"
#include "support/first_repeat.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Columns keep their positions, for --column ROLE=#3.
Table table_of(Reading& reading, const Table& table, const Side& side, const std::string& kind) {
  const std::vector<std::size_t>& parts = side.across ? side.rows : side.columns;
  Names header(side.across ? parts.size() : parts.empty() ? 0 : parts.back() + 1);
  const auto position = [&](std::size_t k) { return side.across ? k : parts[k]; };
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const std::string_view label =
        side.across ? table.text(parts[k], side.labels) : table.header()[parts[k]];
    header[position(k)] = header_key(label) == "supply" ? "capacity" : label;
    if (!side.across) reading.log().use(table, place_role_of(reading, table, parts[k]), parts[k]);
  }
  Cells cells = table.cells().emptied();
  cells.metadata = {.system = cells.metadata.system};
  for (std::size_t n = 0; n < side.ids.size(); ++n) {
    const bool has_cells = n < (side.across ? side.columns : side.rows).size();
    for (std::size_t k = 0; has_cells && k < parts.size(); ++k) {
      const auto [row, column] =
          side.across ? std::pair(parts[k], side.columns[n]) : std::pair(side.rows[n], parts[k]);
      cells.add_at(position(k), table.text(row, column), table.typed(row, column));
    }
    cells.add_at(header.size(), side.ids[n], false);
    cells.end_row(table.line(!side.across    ? side.rows[has_cells ? n : 0]
                             : parts.empty() ? 0
                                             : parts[0]));
  }
  header.emplace_back("id");
  return {std::move(cells), kind, table.dialect(), std::move(header)};
}

void refuse_repeats(const Table& table, const Side& side) {
  const auto repeat =
      first_repeat(side.ids.size(), [&](std::size_t k) { return std::string_view(side.ids[k]); });
  if (!repeat) return;
  throw InputError(fmt::format(
      "{}: '{}' names two of its {}. If the table is long, name its columns with --column "
      "customer=HEADER and --column site=HEADER.",
      table.name(), excerpt(side.ids[repeat->later]), side.across ? "columns" : "rows"));
}

}  // namespace

void supply_sides(Reading& reading, const Table& table, const Side& customers, const Side& sites,
                  bool apart) {
  refuse_repeats(table, customers);
  refuse_repeats(table, sites);
  reading.supply(table_of(reading, table, customers, "places"), "costs");
  if (apart && !reading.options().sites) supply_sites(reading, table, sites);
}

void supply_sites(Reading& reading, const Table& table, const Side& sites) {
  refuse_repeats(table, sites);
  reading.supply(table_of(reading, table, sites, "sites"), "costs");
}

void complete_with(Side& side, const Names& ids) {
  const std::unordered_set<std::string> known(side.ids.begin(), side.ids.end());
  std::ranges::copy_if(ids, std::back_inserter(side.ids),
                       [&](const std::string& id) { return !known.contains(id); });
}

Names numbers_up_to(std::size_t count) {
  Names numbers(count);
  for (std::size_t k = 0; k < count; ++k) numbers[k] = std::to_string(k + 1);
  return numbers;
}

bool are_same_ids(Names some, Names others) {
  std::ranges::sort(some);
  std::ranges::sort(others);
  return some == others;
}

bool is_of_sites(std::string_view role) {
  const auto has = [&](std::string_view table) {
    return std::ranges::count(roles_of(table), role, &Role::name) > 0;
  };
  const std::array<std::string_view, 6> of_both{"name", "lat", "lon", "x", "y", "geometry"};
  return has("sites") && std::ranges::count(of_both, role) == 0;
}

bool is_of_customers(std::string_view role) { return role == "demand" || role == "penalty"; }

bool is_above_zero(std::string_view cell) {
  const WrittenNumber number = parse_written(cell);
  return number.with_point.value_or(number.with_comma.value_or(0)) > 0;
}

}  // namespace withstand::io
