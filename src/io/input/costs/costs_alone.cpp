#include "io/input/costs/costs_alone.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/source.hpp"
#include "io/input/costs/cost_sides.hpp"
#include "io/input/costs/id_census.hpp"
#include "io/input/costs/wide_alone.hpp"
#include "io/table/lookalikes.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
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

/// With no list to check them against, "West" and "west." would be two places.
void caution_if_spelt_twice(Reading& reading, const Table& table, const Names& ids) {
  std::unordered_map<std::string, std::string_view> spellings;
  for (std::size_t k = 0; k < ids.size(); ++k) {
    cancel_point(k);
    const std::string_view id = ids[k];
    const auto [entry, fresh] =
        spellings.try_emplace(loose_id(id.substr(0, id.find_last_not_of(".,;") + 1)), id);
    if (fresh) continue;
    reading.caution(
        fmt::format("{}: '{}' and '{}' are taken as two places. If they are one, spell them alike",
                    table.name(), excerpt(entry->second), excerpt(id)));
    return;
  }
}

/// The side whose ids are in that column, with the columns that are its own.
Side side_of_long(Reading& reading, const Table& table, const LongLayout& layout, std::size_t ids,
                  bool (*is_own)(std::string_view)) {
  Side side;
  for (const std::size_t k : filled_columns(reading, table)) {
    const std::string_view role = place_role_of(reading, table, k);
    if (k == layout.from || k == layout.to || k == layout.cost) continue;
    if (is_own(role) && !reading.is_left_blank(table, role)) side.columns.push_back(k);
  }
  gather(reading, table, side, ids);
  caution_if_spelt_twice(reading, table, side.ids);
  return side;
}

LongLayout layout_by_roles(Reading& reading, const Table& table) {
  LongLayout layout{reading.require(table, "customer"), reading.require(table, "site")};
  layout.cost = cost_column(reading, table, layout.from, layout.to);
  ask_if_headless(table, layout.cost);
  return layout;
}

void split_long(Reading& reading, const Table& table) {
  const LongLayout layout = layout_by_roles(reading, table);
  const auto [from, to, cost] = layout;
  Side customers = side_of_long(reading, table, layout, from, is_of_customers);
  Side sites = side_of_long(reading, table, layout, to, is_of_sites);
  if (reading.options().symmetric) {
    complete_with(customers, sites.ids);
    complete_with(sites, customers.ids);
  }
  bool apart = !sites.columns.empty() || !are_same_ids(customers.ids, sites.ids);
  for (std::size_t row = 0; !apart && row < table.rows(); ++row) {
    apart = table.text(row, from) == table.text(row, to) && is_above_zero(table.text(row, cost));
  }
  supply_sides(reading, table, customers, sites, apart);
}

void supply_ids(Reading& reading, const Source& source, const char* kind, const Names& ids) {
  Cells cells(display_name(source), Cells::Origin::memory);
  for (std::size_t k = 0; k < ids.size(); ++k) {
    cells.add(ids[k]);
    cells.end_row(k + 1);
  }
  reading.supply({std::move(cells), kind, {}, {"id"}}, "costs");
}

void supply_from_matrix(Reading& reading, const Source& source) {
  const CostMatrix& matrix = *source.matrix;
  Names down = matrix.row_ids.empty() ? numbers_up_to(matrix.rows) : matrix.row_ids;
  Names across = matrix.column_ids.empty() ? numbers_up_to(matrix.columns) : matrix.column_ids;
  if (down.empty() || across.empty()) throw InputError(display_name(source) + " is empty.");
  if (reading.options().costs_rows == CostRows::sites) std::swap(down, across);
  supply_ids(reading, source, "places", down);
  if (!reading.options().sites) supply_ids(reading, source, "sites", across);
}

void sites_from_matrix(Reading& reading, const Source& source, const Ids& customers) {
  const bool turned = reading.options().costs_rows == CostRows::sites;
  const Names& ids = turned ? source.matrix->row_ids : source.matrix->column_ids;
  IdCensus census(customers);
  for (const std::string& id : ids) census.count(id);
  if (census.is_foreign()) supply_ids(reading, source, "sites", ids);
}

void sites_from_long(Reading& reading, const Table& table, const Ids& customers) {
  const std::size_t from = *reading.peek(table, "customer");
  const std::size_t to = *reading.peek(table, "site");
  const bool from_places = customers.knows(table.text(0, from));
  const auto of_arcgis = [](const std::string& header) {
    return is_among(header_key(header), "name originoid destinationname nearfid facilityoid");
  };
  // ArcGIS's own numbers are no ids.
  if (from_places == customers.knows(table.text(0, to)) ||
      std::ranges::any_of(table.header(), of_arcgis))
    return;
  IdCensus census(customers);
  census.count_column(table, from_places ? to : from);
  if (!census.is_foreign() || (!from_places && has_word(table.header()[from], "customer client")))
    return;
  supply_sites(reading, table,
               side_of_long(reading, table, layout_by_roles(reading, table),
                            from_places ? to : from, is_of_sites));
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

void supply_sites_from_costs(Reading& reading, const Ids& customers) {
  if (const Source source = reading.source("costs"); source.matrix) {
    sites_from_matrix(reading, source, customers);
  } else if (Table& table = reading.preview("costs");
             reading.peek(table, "customer") && reading.peek(table, "site")) {
    sites_from_long(reading, table, customers);
  } else {
    supply_sites_from_wide(reading, table, customers);
  }
  if (!reading.options().sites) return;
  const TableAccount& sites = reading.log().of("sites");
  reading.note(
      fmt::format("{}: its sites are not among the places, and are taken as the {}; see --sites",
                  sites.source, counted(sites.rows, "candidate")));
}

}  // namespace withstand::io
