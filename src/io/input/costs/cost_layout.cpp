#include "io/input/costs/cost_layout.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/input/costs/id_census.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// For a long table whose headers are its own: the one column that has the header of that side's
/// ids, or else, if `by_cells`, that begins with them.
std::optional<std::size_t> column_of_ids(Reading& reading, const Table& table, Axis axis,
                                         bool by_cells) {
  if (const auto column = reading.peek(table, axis.role)) return column;
  const std::string key = id_header_of(reading, axis);
  std::vector<std::size_t> same_header, same_cells;
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    const std::string& header = table.header()[k];
    if (header.empty() || claims_a_role(table, header)) continue;
    if (!key.empty() && header_key(header) == key) same_header.push_back(k);
    constexpr std::size_t rows_of_a_sample = 1000;
    bool known = by_cells;
    for (std::size_t row = 0; known && row < std::min(table.rows(), rows_of_a_sample); ++row) {
      known = axis.ids.knows(table.text(row, k));
    }
    if (known) same_cells.push_back(k);
  }
  if (same_header.size() == 1) return same_header[0];
  return same_cells.size() == 1 ? std::optional(same_cells[0]) : std::nullopt;
}

/// As where the trips run from the depots, which are then the origins.
bool fits_only_turned(const Table& table, const LongLayout& layout, Axis rows, Axis columns) {
  const std::string_view from = table.text(0, layout.from);
  const std::string_view to = table.text(0, layout.to);
  if (!columns.ids.find(from) || !rows.ids.find(to)) return false;
  if (!rows.ids.knows(from)) return true;
  if (rows.ids.size() <= columns.ids.size()) return false;
  // Some places are sites too. Most tables fit as they stand, and the first stranger tells.
  std::size_t row = 0;
  while (row < table.rows() && columns.ids.knows(table.text(row, layout.to))) cancel_point(row++);
  return row < table.rows() && !names_every_id(table, layout.from, rows.ids) &&
         names_every_id(table, layout.from, columns.ids) &&
         names_every_id(table, layout.to, rows.ids);
}

void turn(Reading& reading, const Table& table, LongLayout& layout, Axis rows, Axis columns) {
  const std::string& from = table.header()[layout.from];
  const std::string& to = table.header()[layout.to];
  if (reading.is_named(table, rows.role) || reading.is_named(table, columns.role) ||
      has_word(from, "customer client")) {
    table.fail(0, layout.from,
               fmt::format("'{}' is a site. Give --column '{}={}' --column 'site={}'.",
                           excerpt(table.text(0, layout.from)), rows.role, to, from));
  }
  std::swap(layout.from, layout.to);
  for (const auto& [role, column] :
       {std::pair(rows.role, layout.from), {columns.role, layout.to}}) {
    reading.log().set_aside(table, role);
    reading.log().use(table, role, column);
  }
  reading.note(fmt::format("{}: by their ids, column '{}' has the sites, and '{}' the {}s",
                           table.name(), excerpt(from), excerpt(to), rows.ids.kind()));
}

}  // namespace

bool claims_a_role(const Table& table, std::string_view header) {
  return std::ranges::any_of(roles_of(table.kind()),
                             [&](const Role& role) { return role.claim(header).has_value(); });
}

bool has_ids_in_header(const Table& table, Axis axis) {
  return std::ranges::any_of(table.header(), [&](const std::string& header) {
    return axis.ids.knows(header) && !claims_a_role(table, header);
  });
}

std::string id_header_of(Reading& reading, Axis axis) {
  const bool own = axis.ids.kind() == "site" && reading.options().sites;
  const char* const table = own ? "sites" : axis.ids.kind() == "source" ? "sources" : "places";
  for (const ColumnAccount& column : reading.log().of(table).columns) {
    if (std::ranges::count(column.roles, "id") > 0) return header_key(column.header);
  }
  return "";
}

bool is_series(std::span<const std::string_view> texts) {
  const auto split = [](std::string_view text) {
    const std::size_t digits = text.find_last_not_of("0123456789") + 1;
    return std::pair(text.substr(0, digits), parse_number(text.substr(digits)));
  };
  for (std::size_t k = 1; k < texts.size(); ++k) {
    const auto [stem, number] = split(texts[k]);
    const auto [stem_before, before] = split(texts[k - 1]);
    if (stem != stem_before || !number || !before || *number != *before + 1) return false;
  }
  return texts.size() > 1;
}

std::vector<std::size_t> filled_columns(Reading& reading, const Table& table) {
  std::vector<std::size_t> columns;
  for (const ColumnAccount& column : reading.log().of(table.kind()).columns) {
    if (!column.left_out) columns.push_back(column.position - 1);
  }
  if (columns.empty()) throw InputError(table.name() + " is empty.");
  return columns;
}

std::string_view place_role_of(std::string_view label) {
  if (header_key(label) == "supply") return "capacity";
  for (const Role& role : roles_of("places")) {
    if (role.name != "id" && role.claim(label)) return role.name;
  }
  return {};
}

std::string_view place_role_of(Reading& reading, const Table& table, std::size_t column) {
  if (table.is_left_out(column)) return {};
  const std::string& places = reading.options().places.path;
  const bool own_places = places.empty() || places == reading.source(table.kind()).path;
  for (const auto& [key, header] : reading.options().columns) {
    const std::string_view role = std::string_view(key).substr(key.find('.') + 1);
    if (role == "id" || std::ranges::count(roles_of("places"), role, &Role::name) == 0) continue;
    if ((own_places && header == fmt::format("#{}", column + 1)) ||
        (!header.empty() && lower_case(header) == lower_case(table.header()[column]))) {
      return role;
    }
  }
  return place_role_of(table.header()[column]);
}

std::optional<LongLayout> long_layout(Reading& reading, const Table& table, Axis rows,
                                      Axis columns) {
  if (has_ids_in_header(table, columns) &&
      !(reading.is_named(table, rows.role) && reading.is_named(table, columns.role))) {
    return std::nullopt;
  }
  std::array found{reading.peek(table, rows.role), reading.peek(table, columns.role),
                   reading.peek(table, "cost")};
  const auto count = [&] {
    return std::ranges::count_if(found, [](auto one) { return one.has_value(); });
  };
  const bool by_roles = count() >= 2;
  if (!by_roles && has_ids_in_header(table, rows)) return std::nullopt;
  const auto from = column_of_ids(reading, table, rows, found[2].has_value());
  const auto to = column_of_ids(reading, table, columns, found[2].has_value());
  if (from != to) found = {from, to, found[2]};
  if (!by_roles && !(found[0] && found[1])) return std::nullopt;
  const auto settled = [&](std::string_view role, std::optional<std::size_t> column) {
    return column && !reading.peek(table, role) ? reading.take(table, role, *column)
                                                : reading.require(table, role);
  };
  LongLayout layout{settled(rows.role, found[0]), settled(columns.role, found[1])};
  layout.cost = cost_column(reading, table, layout.from, layout.to);
  ask_if_headless(table, layout.cost);
  if (!holds_both_ways(reading.options(), table.kind()) &&
      fits_only_turned(table, layout, rows, columns)) {
    turn(reading, table, layout, rows, columns);
  }
  return layout;
}

void ask_if_headless(const Table& table, std::size_t cost) {
  if (table.dialect().header_row || !table.cells().may_lack_header() ||
      !is_written_number(table.header()[cost]) || !header_looks_like_data(table)) {
    return;
  }
  ask_about_header(table, "it has a number where the other rows do");
}

std::size_t cost_column(Reading& reading, const Table& table, std::size_t from, std::size_t to) {
  std::vector<std::size_t> others = filled_columns(reading, table);
  const auto distance =
      reading.is_named(table, "distance") ? reading.peek(table, "distance") : std::nullopt;
  std::erase_if(others, [&](std::size_t k) {
    return k == from || k == to || k == distance || table.header()[k].empty();
  });
  const bool only = others.size() == 1 && !reading.peek(table, "cost") &&
                    place_role_of(table.header()[others[0]]).empty() &&
                    !has_word(table.header()[others[0]], "rank index id objectid fid");
  return only ? reading.take(table, "cost", others[0]) : reading.require(table, "cost");
}

}  // namespace withstand::io
