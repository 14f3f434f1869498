#include "io/input/costs/route_names.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "support/cancel.hpp"

namespace withstand::io {
namespace {

/// An id may hold a dash itself.
std::optional<std::pair<std::string_view, std::string_view>> ends_named(std::string_view name,
                                                                        Axis rows, Axis columns) {
  constexpr std::string_view dash = " - ";
  for (std::size_t at = name.find(dash); at != none; at = name.find(dash, at + 1)) {
    const std::pair ends(name.substr(0, at), name.substr(at + dash.size()));
    if (rows.ids.knows(ends.first) && columns.ids.knows(ends.second)) return ends;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Table> with_ends_from_names(Reading& reading, const Table& table,
                                          const LongLayout& layout, Axis rows, Axis columns) {
  const std::vector<std::string>& header = table.header();
  const std::size_t names = std::ranges::find(header, "name", header_key) - header.begin();
  if (names == header.size() || header_key(header[layout.from]) != "originid" ||
      reading.is_named(table, rows.role) || !ends_named(table.text(0, names), rows, columns)) {
    return std::nullopt;
  }
  Cells cells = table.cells().emptied();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    const auto ends = ends_named(table.text(row, names), rows, columns);
    if (!ends) {
      table.fail(row, names,
                 fmt::format("'{}' is not two ids, as the first row's name is. Mend it, or give "
                             "--column {}={}.",
                             excerpt(table.text(row, names)), rows.role, header[layout.from]));
    }
    for (std::size_t k = 0; k < header.size(); ++k) {
      const std::string_view cell = k == layout.from ? ends->first
                                    : k == layout.to ? ends->second
                                                     : table.text(row, k);
      cells.add(cell, table.typed(row, k));
    }
    cells.end_row(table.line(row));
  }
  for (const std::string_view role : {rows.role, columns.role}) {
    reading.log().set_aside(table, role);
    reading.log().use(table, role, names);
  }
  reading.note(
      fmt::format("{}: {} gives the ids of both ends, in the place of ArcGIS's own numbers",
                  table.name(), table.column_name(names)));
  return Table(std::move(cells), table.kind(), table.dialect(), header);
}

}  // namespace withstand::io
