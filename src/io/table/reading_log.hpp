#pragma once

#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>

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
  /// The column of that role is not used after all, and needs no note.
  void set_aside(const Table& table, std::string_view role);
  void stand_in(const Table& table, std::string_view role, std::string meaning, bool given);
  /// A note has named the column as one that could play the role.
  void mention(const Table& table, std::string_view role, std::size_t column);
  bool is_used(const Table& table, std::size_t column);

  /// Whether a default stands in for a column that no table has.
  bool lacks(std::string_view role) const;
  /// Says what each unused column looks like, and notes those that could change the answer.
  /// `is_named` tells whether --column settles a role of a table.
  void note_unused_columns(
      const std::function<bool(const std::string&, const std::string&)>& is_named,
      const NoteHandler& note);

 private:
  bool is_filled(std::string_view role) const;
  bool could_surprise(const TableAccount& table, const ColumnAccount& column) const;

  /// Table, role and position.
  std::set<std::tuple<std::string, std::string, std::size_t>> mentioned_;
};

}  // namespace withstand::io
