#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/cells.hpp"
#include "io/table/roles.hpp"
#include "withstand/account.hpp"
#include "withstand/input.hpp"

namespace withstand::io {

/// The header and the rows of data in some cells, and the means to say where a fault lies.
class Table {
 public:
  /// Leaves out a title above and totals below, with a note. Throws InputError if there is no row
  /// of data, or the rows do not fit the header. `key` is the table's name in sources_of().
  /// With `short_rows`, a row may lack cells: see is_short().
  Table(Cells cells, std::string key, Dialect dialect, const Vocabulary& vocabulary,
        const NoteHandler& note, bool short_rows = false);
  /// Of rows that are all data.
  Table(Cells rows, std::string key, Dialect dialect, std::vector<std::string> header);

  /// A copy without these rows, which are in order.
  Table without(std::span<const std::size_t> rows, std::string_view reason) const;
  /// For a table that has no header after all.
  void take_header_as_row();
  /// --unused names the column, so it gets no role.
  void leave_out(std::size_t column) { left_out_.insert(column); }
  bool is_left_out(std::size_t column) const { return left_out_.contains(column); }
  /// Only for the account.
  void count_as_skipped(std::size_t row, std::string_view reason);
  const std::vector<SkippedRows>& skipped() const { return skipped_; }

  const std::string& name() const { return cells_.name(); }
  /// "sites2" for the second table of the kind "sites".
  const std::string& key() const { return key_; }
  std::string_view kind() const;
  const Dialect& dialect() const { return dialect_; }
  const Cells& cells() const { return cells_; }
  /// Blank for a column without a name.
  const std::vector<std::string>& header() const { return header_; }
  bool has_header() const { return dialect_.header_row != 0U; }
  /// "id, lat, lon and 4 more".
  std::string listed_header() const;

  std::size_t rows() const { return rows_; }
  [[gnu::always_inline]] std::string_view text(std::size_t row, std::size_t column) const {
    return cells_.text(first_ + row, column);
  }
  bool typed(std::size_t row, std::size_t column) const {
    return cells_.typed(first_ + row, column);
  }

  /// Whether no row has anything in it, as in a template.
  bool is_empty(std::size_t column) const;
  /// Whether a row of delimited text ends before the header does.
  bool is_short(std::size_t row) const;

  /// The number that the user knows the row by.
  std::size_t line(std::size_t row) const { return cells_.line(first_ + row); }
  std::size_t header_line() const { return cells_.line(first_ - 1); }
  /// "row 7", as a spreadsheet counts, or "feature 6".
  std::string row_name(std::size_t row) const;
  /// "column 'demand'", or "column 3" if it has no name.
  std::string column_name(std::size_t column) const;
  /// Throws InputError, with the file, row and column in front.
  [[noreturn]] void fail(std::size_t row, std::size_t column, std::string_view message) const;

 private:
  void find_header(const Vocabulary& vocabulary);
  void skip_line(std::size_t line, std::string_view reason);
  std::size_t named_columns() const;
  void drop_foot(const NoteHandler& note);
  void allow_for_row_names(const NoteHandler& note);
  void check_row_sizes(bool short_rows) const;

  Cells cells_;
  std::string key_;
  Dialect dialect_;
  std::vector<std::string> header_;
  std::size_t first_ = 0;
  std::size_t rows_ = 0;
  std::vector<SkippedRows> skipped_;
  std::set<std::size_t> left_out_;
};

/// Throws InputError, which asks whether the row that was taken for the header is data.
[[noreturn]] void ask_about_header(const Table& table, std::string_view why);
[[noreturn]] void ask_about_header(std::string_view name, std::string_view key, std::size_t line,
                                   std::string_view why);

/// The row with the most known headers, if it has at least two.
std::optional<std::size_t> recognised_header(const Cells& cells, const Vocabulary& vocabulary);

}  // namespace withstand::io
