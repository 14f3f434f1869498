#include "io/table/table.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/table/tables.hpp"
#include "io/table/totals.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

std::size_t filled_cells(const Cells& cells, std::size_t row) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < cells.size(row); ++column) {
    count += cells.text(row, column).empty() ? 0 : 1;
  }
  return count;
}

/// For a header of ids or of unknown names: a title is shorter than the rows of the table.
std::size_t first_full_row(const Cells& cells, const Vocabulary& vocabulary) {
  const std::size_t rows = std::min(cells.rows(), deepest_header);
  std::map<std::size_t, std::size_t> rows_by_extent;
  for (std::size_t row = 0; row < rows; ++row) ++rows_by_extent[cells.extent(row)];
  std::pair<std::size_t, std::size_t> usual;
  for (const auto& [extent, count] : rows_by_extent) usual = std::max(usual, {count, extent});
  const std::size_t extent = usual.second;
  for (std::size_t row = 0; row < rows; ++row) {
    const bool named = vocabulary.matches(cells, row) > 0;
    const bool lacks_corner = cells.extent(row) + 1 == extent && filled_cells(cells, row) > 1;
    const bool full = cells.extent(row) >= std::max<std::size_t>(extent, 2);
    if (full || lacks_corner || (named && cells.extent(row) + 1 >= extent)) return row;
  }
  return 0;
}

std::size_t header_row(const Cells& cells, const Dialect& dialect, const Vocabulary& vocabulary) {
  if (!cells.may_lack_header()) return 0;
  if (!dialect.header_row) {
    const auto row = recognised_header(cells, vocabulary);
    return row ? *row : first_full_row(cells, vocabulary);
  }
  for (std::size_t row = 0; row < cells.rows(); ++row) {
    if (cells.line(row) == *dialect.header_row) return row;
  }
  throw InputError(
      fmt::format("{}: row {} is empty. Check --header-row.", cells.name(), *dialect.header_row));
}

/// pandas calls a column without a name "Unnamed: 0", and saves it so.
bool is_placeholder(std::string_view header) { return header.starts_with("Unnamed: "); }

}  // namespace

std::optional<std::size_t> recognised_header(const Cells& cells, const Vocabulary& vocabulary) {
  std::optional<std::size_t> best;
  std::size_t most = 1;
  for (std::size_t row = 0; row < std::min(cells.rows(), deepest_header); ++row) {
    if (const std::size_t matches = vocabulary.matches(cells, row); matches > most) {
      best = row;
      most = matches;
    }
  }
  return best;
}

void ask_about_header(const Table& table, std::string_view why) {
  ask_about_header(table.name(), table.key(), table.header_line(), why);
}

void ask_about_header(std::string_view name, std::string_view key, std::size_t line,
                      std::string_view why) {
  throw InputError(
      fmt::format("{0}: row {1} may be data and no header, as {2}. If it is data, give "
                  "--header-row 0, and name "
                  "the columns as in --column id=#1. If it is the header, give --header-row {1}. "
                  "For this table "
                  "alone, write {3}=0 or {3}={1}.",
                  name, line, why, key));
}

Table::Table(Cells cells, std::string key, Dialect dialect, const Vocabulary& vocabulary,
             const NoteHandler& note, bool short_rows)
    : cells_(std::move(cells)), key_(std::move(key)), dialect_(std::move(dialect)) {
  if (cells_.rows() > 0) find_header(vocabulary);
  if (rows_ == 0) {
    throw InputError(fmt::format("{} is empty. It needs a header and at least one row.", name()));
  }
  if (first_ > 1 && !dialect_.header_row) {
    note(fmt::format("{}: row {} is the header, and what is above it is skipped; see --header-row",
                     name(), cells_.line(first_ - 1)));
  }
  for (std::size_t row = 0; row + 1 < first_; ++row) skip_line(cells_.line(row), "title");
  drop_foot(note);
  if (cells_.origin() == Cells::Origin::delimited) {
    allow_for_row_names(note);
    check_row_sizes(short_rows);
  } else {
    for (std::size_t row = 0; row < rows_; ++row) {
      header_.resize(std::max(header_.size(), cells_.size(first_ + row)));
    }
  }
  for (std::string& header : header_) {
    if (is_placeholder(header)) header.clear();
  }
}

Table::Table(Cells rows, std::string key, Dialect dialect, std::vector<std::string> header)
    : cells_(std::move(rows)),
      key_(std::move(key)),
      dialect_(std::move(dialect)),
      header_(std::move(header)),
      rows_(cells_.rows()) {}

void Table::find_header(const Vocabulary& vocabulary) {
  if (has_header()) first_ = header_row(cells_, dialect_, vocabulary) + 1;
  rows_ = cells_.rows() - first_;
  header_.resize(cells_.size(has_header() ? first_ - 1 : 0));
  for (std::size_t column = 0; has_header() && column < header_.size(); ++column) {
    header_[column] = cells_.text(first_ - 1, column);
  }
}

std::string_view Table::kind() const { return find_table(key_)->name; }

bool Table::is_empty(std::size_t column) const {
  for (std::size_t row = 0; row < rows_; ++row) {
    if (!text(row, column).empty()) return false;
  }
  return true;
}

Table Table::without(std::span<const std::size_t> rows, std::string_view reason) const {
  Cells kept = cells_.emptied();
  for (std::size_t row = 0; row < rows_; ++row) {
    if (std::ranges::binary_search(rows, row)) continue;
    for (std::size_t k = 0; k < header_.size(); ++k) kept.add(text(row, k), typed(row, k));
    kept.end_row(line(row));
  }
  Table rest(std::move(kept), key_, dialect_, header_);
  rest.skipped_ = skipped_;
  rest.left_out_ = left_out_;
  for (const std::size_t row : rows) rest.skip_line(line(row), reason);
  return rest;
}

void Table::take_header_as_row() {
  --first_;
  ++rows_;
  header_.assign(header_.size(), "");
}

void Table::count_as_skipped(std::size_t row, std::string_view reason) {
  skip_line(line(row), reason);
}

void Table::skip_line(std::size_t line, std::string_view reason) {
  constexpr std::size_t most_listed = 10;
  if (skipped_.empty() || skipped_.back().reason != reason)
    skipped_.push_back({std::string(reason)});
  if (++skipped_.back().count <= most_listed) skipped_.back().first.push_back(line);
}

void Table::drop_foot(const NoteHandler& note) {
  if (cells_.origin() == Cells::Origin::features) return;
  // Remarks stand alone in their rows, below an empty one.
  std::size_t remarks = first_ + rows_;
  const bool several_columns = filled_cells(cells_, has_header() ? first_ - 1 : 0) > 1;
  while (several_columns && remarks > first_ + 1 && filled_cells(cells_, remarks - 1) == 1) {
    --remarks;
    const std::string_view remark = cells_.text(remarks, cells_.extent(remarks) - 1);
    if (cells_.line(remarks) == cells_.line(remarks - 1) + 1) continue;
    if (remark.find(": ") != std::string_view::npos || remark.starts_with('*')) {
      for (std::size_t row = remarks - first_; row < rows_; ++row) count_as_skipped(row, "remark");
      rows_ = remarks - first_;
      note(fmt::format("{}: the remark from {} on is skipped: '{}'", name(), row_name(rows_),
                       excerpt(remark)));
    }
  }
  // A rule's bounds may well be the sums of those above it.
  if (kind() == "rules") return;
  constexpr std::size_t most_totals = 4;
  for (std::size_t k = 0; k < most_totals && rows_ > 1 && ends_with_totals(*this); ++k) {
    note(fmt::format("{}: {} holds totals, and is skipped", name(), row_name(--rows_)));
    count_as_skipped(rows_, "totals");
  }
  if (kind() == "places" || kind() == "sites" || kind() == "sources") refuse_totals_within(*this);
}

/// R's write.table leaves out the header of the row names. With commas, one cell too many in each
/// row could as well be a decimal comma.
void Table::allow_for_row_names(const NoteHandler& note) {
  if (cells_.delimiter() == ',' || header_.back().empty()) return;
  bool last_is_filled = false;
  for (std::size_t row = 0; row < rows_; ++row) {
    if (cells_.size(first_ + row) != header_.size() + 1) return;
    last_is_filled = last_is_filled || !text(row, header_.size()).empty();
  }
  if (!last_is_filled) return;
  header_.emplace(header_.begin());
  note(fmt::format("{}: each row has one cell more than the header, taken as a row name in front",
                   name()));
}

std::size_t Table::named_columns() const {
  if (!has_header()) return cells_.extent(0);
  std::size_t named = header_.size();
  while (named > 0 && header_[named - 1].empty()) --named;
  return named;
}

bool Table::is_short(std::size_t row) const {
  return cells_.origin() == Cells::Origin::delimited && cells_.size(first_ + row) < named_columns();
}

/// A cell too many or too few moves the others into the wrong columns.
void Table::check_row_sizes(bool short_rows) const {
  const std::size_t named = named_columns();
  std::optional<bool> spare_cells_are_safe;
  const auto no_blank_can_have_moved = [&] {
    bool even = true;
    bool filled = true;
    for (std::size_t row = 0; row < rows_; ++row) {
      even = even && cells_.size(first_ + row) == cells_.size(first_);
      filled = filled && !text(row, named - 1).empty();
    }
    return even || filled;
  };
  for (std::size_t row = 0; row < rows_; ++row) {
    const std::size_t size = cells_.size(first_ + row);
    if ((size >= named || short_rows) && size <= header_.size()) continue;
    if (size > named && cells_.extent(first_ + row) <= named) {
      if (!spare_cells_are_safe) spare_cells_are_safe = no_blank_can_have_moved();
      if (*spare_cells_are_safe) continue;
    }
    const char delimiter = cells_.delimiter();
    throw InputError(fmt::format(
        "{}, {}: {}, but the {} has {}. {} Or check --delimiter and --header-row.", name(),
        row_name(row), counted(size, "cell"), has_header() ? "header" : "first row", header_.size(),
        size < named ? "Fill in what is missing, or delete the row."
                     : fmt::format("Put quotes around a cell that holds a {}.",
                                   delimiter == '\t' ? "tab" : fmt::format("'{}'", delimiter))));
  }
}

std::string Table::listed_header() const {
  std::vector<std::string> names;
  for (const std::string& header : header_) {
    if (!header.empty()) names.push_back(excerpt(header));
  }
  return names.empty() ? counted(header_.size(), "column") + " without names" : listed(names, 12);
}

std::string Table::row_name(std::size_t row) const {
  return fmt::format("{} {}", cells_.origin() == Cells::Origin::features ? "feature" : "row",
                     line(row));
}

std::string Table::column_name(std::size_t column) const {
  if (column >= header_.size() || header_[column].empty()) {
    return fmt::format("column {}", column + 1);
  }
  return fmt::format("column '{}'", excerpt(header_[column]));
}

void Table::fail(std::size_t row, std::size_t column, std::string_view message) const {
  const auto has_digit = [&](std::size_t other) {
    for (std::size_t k = 0; k < header_.size(); ++k) {
      if (std::ranges::any_of(text(other, k), is_digit)) return true;
    }
    return false;
  };
  const bool units = row == 0 && rows_ > 1 && !has_digit(0) && has_digit(1);
  throw InputError(fmt::format("{}, {}, {}: {}{}", name(), row_name(row), column_name(column),
                               message, units ? " If the row holds units, delete it." : ""));
}

}  // namespace withstand::io
