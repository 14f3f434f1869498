#include "serve/input/typed_number.hpp"

#include <set>

#include <fmt/core.h>

#include "io/formats/parse_number.hpp"

namespace withstand::serve {
namespace {

void add_marks_shown(const ColumnAccount& column, std::set<DecimalMark>& marks) {
  const std::string& role = column.roles.empty() ? column.looks_like : column.roles.front();
  const auto plays = [&](const std::set<std::string>& roles) { return roles.contains(role); };
  // An id such as 1.10 says nothing about numbers, and a column of no known meaning may be one.
  if (plays({"", "id", "name", "customer", "site", "from", "to", "scenario", "value"})) return;
  for (const std::string& cell : column.samples) {
    const io::WrittenNumber number = io::parse_written(cell);
    if (number.with_comma && !number.with_point) marks.insert(DecimalMark::comma);
    // Degrees are often pasted in with points, whatever the rest of the table has.
    if (number.with_point && !number.with_comma && !plays({"lat", "lon"})) {
      marks.insert(DecimalMark::point);
    }
  }
}

}  // namespace

io::Json readings_json(std::string_view typed) {
  const auto plain = [](const std::optional<double>& value) {
    return value ? io::Json(fmt::format("{}", *value)) : io::Json();
  };
  const io::WrittenNumber number = io::parse_written(typed);
  return {{"point", plain(number.with_point)}, {"comma", plain(number.with_comma)}};
}

io::Json decimal_mark_json(const InputOptions& input, const InputAccount& account) {
  std::set<DecimalMark> marks;
  for (const auto& [table, dialect] : input.dialects) {
    if (dialect.decimal) marks.insert(*dialect.decimal);
  }
  for (const TableAccount& table : account.tables) {
    // A workbook or a GIS layer holds numbers, and not how its owner writes them.
    if (table.format != "delimited text") continue;
    for (const ColumnAccount& column : table.columns) add_marks_shown(column, marks);
  }
  if (marks.size() != 1) return nullptr;
  return marks.contains(DecimalMark::point) ? "point" : "comma";
}

}  // namespace withstand::serve
