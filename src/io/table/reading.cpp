#include "io/table/reading.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "io/formats/book.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/encoding.hpp"
#include "io/formats/gis/read_geojson.hpp"
#include "io/formats/read_delimited.hpp"
#include "io/formats/read_tntp.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/source.hpp"
#include "io/table/sheets.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

std::string_view without_mark(std::string_view text) {
  while (text.starts_with("\uFEFF")) text.remove_prefix(3);
  return text;
}

bool is_role(std::string_view name) {
  name.remove_prefix(name.find('.') + 1);
  return std::ranges::any_of(all_tables(), [&](const TableKind& table) {
    return std::ranges::count(table.roles, name, &Role::name) > 0;
  });
}

/// A shapefile is a book of one sheet, which nobody would name.
bool holds_sheets(const Book* book) {
  return book != nullptr && (book->format() != "shapefile" || book->sheets().size() > 1);
}

std::size_t length_of(const Column& column) {
  return column.texts.empty() ? column.numbers.size() : column.texts.size();
}

Cells cells_of_columns(const std::vector<Column>& columns, const std::string& name) {
  Cells cells(name, Cells::Origin::memory);
  for (const Column& column : columns) {
    if (length_of(column) != length_of(columns.front())) {
      throw InputError(fmt::format("{}: the columns '{}' and '{}' differ in length.", name,
                                   columns.front().header, column.header));
    }
    if (column.is_index) cells.metadata.counter = cells.open_cells();
    cells.add(column.header);
  }
  cells.end_row(0);
  for (std::size_t row = 0; cells.rows() > 0 && row < length_of(columns.front()); ++row) {
    for (const Column& column : columns) {
      if (!column.texts.empty()) {
        cells.add(column.texts[row]);
      } else {
        const double number = column.numbers[row];
        cells.add(std::isnan(number) ? "" : fmt::format("{}", number), true);
      }
    }
    cells.end_row(row + 1);
  }
  return cells;
}

}  // namespace

Reading::Reading(InputOptions options, NoteHandler on_note)
    : options_(std::move(options)),
      on_note_([this, handler = std::move(on_note)](const std::string& text) {
        std::vector<std::string>& said = log_.account.notes;
        if (std::ranges::find(said, text) != said.end()) return;
        said.push_back(text);
        if (handler) handler(text);
      }) {
  load_sources(options_);
}

template <class Value>
std::optional<Value> Reading::setting(const std::string& table, std::string_view option,
                                      std::optional<Value> Dialect::* field) {
  const bool shared = option != "sheet" || table == "places" || !holds_sheets(book_of("places"));
  for (const std::string& scope : {table, std::string()}) {
    const auto dialect = options_.dialects.find(scope);
    if (dialect == options_.dialects.end() || !(dialect->second.*field)) continue;
    if (scope.empty() && !shared) break;
    used_.insert(fmt::format("{} {}", option, scope));
    return dialect->second.*field;
  }
  return std::nullopt;
}

std::optional<std::pair<std::string, bool>> Reading::peek_crs(const std::string& table) const {
  for (const std::string& scope : {table, std::string()}) {
    const auto dialect = options_.dialects.find(scope);
    if (dialect == options_.dialects.end() || !dialect->second.crs) continue;
    return std::pair(*dialect->second.crs, !scope.empty());
  }
  return std::nullopt;
}

void Reading::take_crs(const std::string& table) { setting(table, "crs", &Dialect::crs); }

Book* Reading::book_of(const std::string& table) {
  const Source& file = source(table);
  if (!file.bytes) return nullptr;
  if (!books_.contains(file.bytes.get())) {
    books_[file.bytes.get()] = Book::open(shared_bytes(file), display_name(file), [&] {
      return setting(table, "encoding", &Dialect::encoding).value_or("");
    });
  }
  return books_[file.bytes.get()].get();
}

void Reading::adopt_sheets() {
  const Book* book = book_of("places");
  // A layer of its own is the places, whatever it is called.
  if (book != nullptr && (book->sheets().size() > 1 || book->format().ends_with("workbook"))) {
    io::adopt_sheets(*book, options_, on_note_);
  }
}

const Source& Reading::source(std::string_view table) {
  const auto member = find_table(table)->source;
  return member == nullptr ? options_.places : (options_.*member).value();
}

std::string Reading::text(const std::string& table) {
  const Source& file = source(table);
  return std::string(
      without_mark(*decoded(shared_bytes(file), display_name(file),
                            setting(table, "encoding", &Dialect::encoding), on_note_)));
}

Cells Reading::cells_of(const std::string& table, const Vocabulary& vocabulary) {
  const Source& file = source(table);
  const std::string name = display_name(file);
  const auto as = [&](std::string_view format, Cells cells) {
    log_.of(table).format = format;
    if (cells.metadata.system.empty()) cells.metadata.system = file.crs;
    return cells;
  };
  if (file.columns) return as("columns", cells_of_columns(*file.columns, name));
  if (Book* book = book_of(table)) {
    const auto asked = holds_sheets(book) ? setting(table, "sheet", &Dialect::sheet) : std::nullopt;
    auto [sheet, cells] = read_sheet(*book, table, asked, vocabulary, on_note_);
    sheets_used_.emplace(book, sheet->name);
    return as(book->format(), std::move(cells));
  }
  const auto bytes = shared_bytes(file);
  refuse_foreign_format(*bytes, name);
  const auto utf8 = decoded(bytes, name, setting(table, "encoding", &Dialect::encoding), on_note_);
  const std::string_view contents = without_mark(*utf8);
  refuse_binary(contents, name);
  if (looks_like_json(contents)) return as("GeoJSON", parse_features(contents, name));
  if (looks_like_tntp(contents)) return as("TNTP", parse_tntp(contents, name, on_note_));
  return as("delimited text",
            parse_delimited(contents, utf8, name, setting(table, "delimiter", &Dialect::delimiter),
                            vocabulary));
}

Table& Reading::preview(const std::string& table) {
  if (previews_.contains(table)) return previews_.at(table);
  Vocabulary vocabulary = vocabulary_of(roles_of(table));
  for (const auto& [role, header] : options_.columns) {
    if (!header.starts_with('#') || !is_whole_number(header.substr(1))) vocabulary.add(header);
  }
  Cells cells = cells_of(table, vocabulary);
  Dialect dialect{.decimal = setting(table, "decimal", &Dialect::decimal)};
  if (cells.origin() == Cells::Origin::delimited || cells.origin() == Cells::Origin::sheet) {
    dialect.header_row = setting(table, "header-row", &Dialect::header_row);
  }
  const bool short_rows =
      table == "rules" ||  // typed by hand, a rule may end after its least
      (options_.skip_incomplete && (table == "places" || table == "sites" || table == "links"));
  Table read(std::move(cells), table, std::move(dialect), vocabulary, on_note_, short_rows);
  log_.enter(read);
  return previews_.emplace(table, std::move(read)).first->second;
}

Table Reading::open(const std::string& table) {
  preview(table);
  return std::move(previews_.extract(table).mapped());
}

void Reading::supply(Table part, const std::string& whole) {
  const std::string kind = part.kind();
  if (const auto member = find_table(kind)->source) {
    options_.*member = source(whole);
  } else {
    options_.places = source(whole);
  }
  log_.enter(part);
  log_.of(kind).format = "part of the " + whole;
  previews_.insert_or_assign(kind, std::move(part));
}

void Reading::note_unused_sheets() {
  std::set<const Book*> seen;
  for (const auto& [table, file] : sources_of(options_)) {
    Book* book = books_.contains(file.bytes.get()) ? books_[file.bytes.get()].get() : nullptr;
    if (book == nullptr || !seen.insert(book).second) continue;
    for (const Book::Sheet& sheet : book->sheets()) {
      if (sheets_used_.contains({book, sheet.name})) continue;
      const std::string like = suggested_by(*book, sheet);
      log_.account.unused_sheets.push_back({book->name(), sheet.name, like});
      if (like.empty()) continue;
      note(fmt::format("{} is not used, but looks like {}; {}", book->name_of(sheet), like,
                       find_table(like) != nullptr
                           ? fmt::format("see --sheet '{}={}'", like, excerpt(sheet.name))
                           : "see --sheet, or make it a column of the places or the sites"));
    }
  }
}

void Reading::note_unused() {
  log_.note_unused_columns(
      [&](const std::string& table, const std::string& role) {
        return options_.columns.contains(role) || options_.columns.contains(table + "." + role);
      },
      on_note_);
  note_unused_sheets();
}

void Reading::check_columns_used() const {
  for (const auto& [role, header] : options_.columns) {
    if (used_.contains(role) || (header.empty() && is_role(role))) continue;
    throw InputError(
        fmt::format("--column {0}={1}: no table that has the role '{0}' has a column '{1}', or the "
                    "model does not use that role.",
                    role, header));
  }
  for (const auto& [table, dialect] : options_.dialects) {
    for (const auto& [option, given] : {std::pair{"sheet", dialect.sheet.has_value()},
                                        {"encoding", dialect.encoding.has_value()},
                                        {"delimiter", dialect.delimiter.has_value()},
                                        {"decimal", dialect.decimal.has_value()},
                                        {"header-row", dialect.header_row.has_value()},
                                        {"crs", dialect.crs.has_value()}}) {
      if (!given || used_.contains(fmt::format("{} {}", option, table))) continue;
      const bool crs = std::string_view(option) == "crs";
      if (crs && (table == "region" || (table == "backdrop" && options_.backdrop))) continue;
      throw InputError(fmt::format("--{} cannot be honoured: no {} {}.", option,
                                   table.empty() ? "table" : "table of " + table,
                                   crs ? "has coordinates without a system; lat and lon have one"
                                       : "is of a kind that has one"));
    }
  }
}

}  // namespace withstand::io
