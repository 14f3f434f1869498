#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "io/table/table.hpp"
#include "withstand/account.hpp"

namespace withstand::io {

/// Keeps the account while the tables are read.
class ReadingLog {
 public:
  InputAccount account;

  /// Starts the table's entry, or brings its rows and columns up to date.
  void enter(const Table& table);
  /// The entry of a table, by its name in sources_of().
  TableAccount& of(std::string_view table);

  void use(const Table& table, std::string_view role, std::size_t column);
  /// The column of that role is not used after all, and an option or a note says why.
  void set_aside(const Table& table, std::string_view role);
  void stand_in(const Table& table, std::string_view role, std::string meaning, bool given);
  /// The column is not used, and needs no note.
  void excuse(const Table& table, std::size_t column);
  bool is_excused(const TableAccount& table, const ColumnAccount& column) const;

  /// Whether a default stands in for a column that some table lacks.
  bool lacks(std::string_view role) const;
  /// Whether a column or an option gives the role, or a default stands in for it.
  bool is_filled(std::string_view role) const;

 private:
  /// Table and position.
  std::set<std::pair<std::string, std::size_t>> excused_;
};

bool plays(const ColumnAccount& column, std::string_view role);
/// Null if no column plays it.
const ColumnAccount* column_playing(const TableAccount& table, std::string_view role);
/// Whether a default stands in for the role, which no option has asked for.
bool lacks(const TableAccount& table, std::string_view role);

}  // namespace withstand::io
