#include "io/table/reading.hpp"

#include <algorithm>
#include <array>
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
#include "io/table/contents.hpp"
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

/// From the narrowest: "sites2", "sites", and "" for every table.
std::array<std::string, 3> scopes_of(const std::string& table) {
  return {table, std::string(find_table(table)->name), ""};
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

bool has_words_above_numbers(const Cells& cells) {
  for (std::size_t column = 0; cells.rows() > 1 && column < cells.size(0); ++column) {
    const std::string_view first = cells.text(0, column);
    if (!is_missing(first) && !is_written_number(first) && is_written_number(cells.text(1, column)))
      return true;
  }
  return false;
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
  log_.account.model = options_.model;
  load_sources(options_);
}

void Reading::caution(const std::string& text) {
  note(text);
  std::vector<std::string>& said = log_.account.cautions;
  if (std::ranges::find(said, text) == said.end()) said.push_back(text);
}

template <class Value>
std::optional<Value> Reading::setting(const std::string& table, std::string_view option,
                                      std::optional<Value> Dialect::* field) {
  const bool shared = option != "sheet" || table == "places" || !holds_sheets(book_of("places"));
  for (const std::string& scope : scopes_of(table)) {
    const auto dialect = options_.dialects.find(scope);
    if (dialect == options_.dialects.end() || !(dialect->second.*field)) continue;
    if (scope.empty() && !shared) break;
    used_.insert(fmt::format("{} {}", option, scope));
    return dialect->second.*field;
  }
  return std::nullopt;
}

std::optional<std::pair<std::string, bool>> Reading::peek_crs(const std::string& table) const {
  for (const std::string& scope : scopes_of(table)) {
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
  Book* book = book_of("places");
  // A layer of its own is the places, whatever it is called.
  if (book != nullptr && (book->sheets().size() > 1 || book->format().ends_with("workbook"))) {
    io::adopt_sheets(*book, options_, on_note_);
  }
}

const Source& Reading::source(std::string_view table) { return *source_of(options_, table); }

std::string Reading::text(const std::string& table) {
  const Source& file = source(table);
  const auto bytes = shared_bytes(file);
  refuse_foreign_format(*bytes, display_name(file));
  return std::string(without_mark(*decoded(
      bytes, display_name(file), setting(table, "encoding", &Dialect::encoding), on_note_)));
}

Cells Reading::cells_of(const std::string& table, const Vocabulary& vocabulary) {
  const Source& file = source(table);
  const std::string name = display_name(file);
  const auto as = [&](std::string_view format, Cells cells) {
    log_.of(table).format = format;
    if (cells.metadata.system.empty()) cells.metadata.system = file.crs;
    for (const std::string& text : cells.metadata.cautions) caution(text);
    return cells;
  };
  if (file.columns) return as("columns", cells_of_columns(*file.columns, name));
  if (Book* book = book_of(table)) {
    const auto asked = holds_sheets(book) ? setting(table, "sheet", &Dialect::sheet) : std::nullopt;
    auto [sheet, cells] = read_sheet(*book, table, asked, options_, vocabulary, on_note_);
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
  Dialect dialect{.decimal = setting(table, "decimal", &Dialect::decimal),
                  .header_row = header_row_of(table, cells, vocabulary)};
  const std::string_view kind = find_table(table)->name;
  const bool short_rows = kind == "rules" ||  // typed by hand, a rule may end after its least
                          (options_.skip_incomplete && (kind == "places" || kind == "sites" ||
                                                        kind == "links" || kind == "sources"));
  Table read(std::move(cells), table, std::move(dialect), vocabulary, on_note_, short_rows);
  leave_out_unused(read);
  log_.enter(read);
  doubt_header(read, vocabulary);
  return previews_.emplace(table, std::move(read)).first->second;
}

std::optional<std::size_t> Reading::header_row_of(const std::string& table, const Cells& cells,
                                                  const Vocabulary& vocabulary) {
  if (!cells.may_lack_header()) return std::nullopt;
  const auto row_for = [&](const std::string& scope) {
    return options_.dialects.contains(scope) ? options_.dialects.at(scope).header_row
                                             : std::nullopt;
  };
  const auto [own, of_kind, of_all] = scopes_of(table);
  // "No header" for several tables is not meant for those that plainly have one.
  if (!row_for(own) && (row_for(of_kind) ? row_for(of_kind) : row_for(of_all)) == 0U &&
      sources_of(options_).size() > 1 &&
      (recognised_header(cells, vocabulary) || has_words_above_numbers(cells))) {
    return std::nullopt;
  }
  return setting(table, "header-row", &Dialect::header_row);
}

/// The header of a table of costs may well be numbers: its own reader sees to that.
void Reading::doubt_header(const Table& table, const Vocabulary& vocabulary) {
  const bool holds_costs = table.kind().ends_with("costs") ||
                           (options_.costs && options_.costs->bytes == source(table.key()).bytes &&
                            !book_of(table.key()));
  if (holds_costs || table.dialect().header_row || !table.cells().may_lack_header() ||
      !header_looks_like_data(table)) {
    return;
  }
  // Years may head columns, as in "name, 2020, 2030".
  const bool known = std::ranges::any_of(
      table.header(), [&](const std::string& header) { return vocabulary.knows(header); });
  const bool whole = std::ranges::all_of(table.header(), [](const std::string& header) {
    return is_whole_number(header) || !is_written_number(header);
  });
  if (!known || !whole) ask_about_header(table, "it has numbers where the other rows do");
}

Table Reading::open(const std::string& table) {
  preview(table);
  return std::move(previews_.extract(table).mapped());
}

void Reading::supply(Table part, const std::string& whole) {
  const std::string kind = part.key();
  if (const auto member = find_table(kind)->source) {
    options_.*member = source(whole);
  } else {
    options_.places = source(whole);
  }
  log_.enter(part);
  log_.of(kind).format = "part of the " + whole;
  previews_.insert_or_assign(kind, std::move(part));
}

std::vector<std::pair<Book*, const Book::Sheet*>> Reading::sheets_not_read() {
  std::vector<std::pair<Book*, const Book::Sheet*>> sheets;
  std::set<const Book*> seen;
  for (const auto& [table, file] : sources_of(options_)) {
    Book* book = books_.contains(file.bytes.get()) ? books_[file.bytes.get()].get() : nullptr;
    if (book == nullptr || !seen.insert(book).second) continue;
    for (const Book::Sheet& sheet : book->sheets()) {
      if (!sheets_used_.contains({book, sheet.name})) sheets.emplace_back(book, &sheet);
    }
  }
  return sheets;
}

void Reading::check_unused_names() {
  for (const std::string& name : options_.unused) {
    const auto is_sheet = [&](const auto& entry) {
      return entry.first->find(name) == entry.second;
    };
    if (used_.contains("unused " + name) || std::ranges::any_of(sheets_not_read(), is_sheet))
      continue;
    throw InputError(
        fmt::format("--unused {}: no table has such a column, and no workbook such a sheet. Check "
                    "its spelling.",
                    excerpt(name)));
  }
}

void Reading::check_columns_used() {
  check_unused_names();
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
