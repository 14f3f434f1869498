#include "io/input/incomplete_rows.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/gis/coordinate_pair.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

bool lacks_number(std::string_view cell) {
  if (!cell.empty() && is_digit(cell.back())) return false;
  constexpr std::array<std::string_view, 10> marks{"#n/a", "n/a", "n.a.", "-", "--",
                                                   "–",    "—",   "?",    ".", ".."};
  return is_missing(cell) || std::ranges::count(marks, lower_case(cell)) > 0 ||
         is_empty_geometry(cell);
}

std::string listed_rows(const Table& table, std::span<const std::size_t> rows) {
  constexpr std::size_t most = 5;
  std::vector<std::string> names(rows.size());
  for (std::size_t k = 0; k < std::min(most, rows.size()); ++k) names[k] = table.row_name(rows[k]);
  return listed(names, most);
}

}  // namespace

std::vector<std::size_t> incomplete_rows(const Table& table, std::span<const std::size_t> needed) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    const auto lacking = [&](std::size_t column) { return lacks_number(table.text(row, column)); };
    if (table.is_short(row) || std::ranges::any_of(needed, lacking)) rows.push_back(row);
  }
  return rows;
}

Table without_incomplete(Reading& reading, const Table& table, std::span<const std::size_t> rows,
                         std::span<const std::size_t> needed) {
  const bool some_left = rows.size() < table.rows();
  if (some_left && reading.options().skip_incomplete) {
    reading.note(fmt::format("{}: --skip-incomplete leaves out {} of {}: {}", table.name(),
                             counted(rows.size(), "row"), grouped(table.rows(), 0),
                             listed_rows(table, rows)));
    Table rest = table.without(rows, "incomplete");
    reading.log().enter(rest);
    return rest;
  }
  const std::size_t row = rows.front();
  const auto column = std::ranges::find_if(
      needed, [&](std::size_t other) { return lacks_number(table.text(row, other)); });
  if (column == needed.end()) throw InputError(table.name() + " has no row with all its cells.");
  const std::string_view cell = table.text(row, *column);
  std::string message = cell.empty()              ? "the cell is blank."
                        : is_empty_geometry(cell) ? fmt::format("'{}' is no place.", cell)
                                                  : fmt::format("'{}' is not a number.", cell);
  if (rows.size() > 1) {
    message += fmt::format(" In all, {} lack a needed number: {}.", counted(rows.size(), "row"),
                           listed_rows(table, rows));
  }
  message += " Fill in what is missing";
  if (row > 0 && row + 1 == table.rows() && table.text(row, 0).empty())
    message += ", delete a row of totals";
  table.fail(row, *column, message + (some_left ? ", or give --skip-incomplete." : "."));
}

}  // namespace withstand::io
