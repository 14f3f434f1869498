#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/table/table.hpp"

namespace withstand::io {

/// The rows of a table of places that --skip-incomplete left out. Other tables may still have them.
struct LeftOut {
  /// Their positions among all rows, in order.
  std::vector<std::size_t> rows;
  std::set<std::string, std::less<>> ids;
};

/// The ids of some places, to look up what another table names.
class Ids {
 public:
  /// `places` must outlive it. `kind` is "customer", "site" or "source".
  template <class Place>
  Ids(const std::vector<Place>& places, std::string_view kind, LeftOut left_out = {})
      : kind_(kind), left_out_(std::move(left_out)) {
    for (const Place& place : places) {
      ids_.push_back(place.id);
      names_.push_back(place.name);
    }
    index();
  }

  std::size_t size() const { return ids_.size(); }
  std::string_view kind() const { return kind_; }
  std::string_view operator[](std::size_t position) const { return ids_[position]; }

  std::string_view name(std::size_t position) const { return names_[position]; }

  std::optional<std::size_t> find(std::string_view id) const;
  bool is_left_out(std::string_view id) const { return left_out_.ids.contains(id); }
  bool knows(std::string_view id) const { return find(id) || is_left_out(id); }
  /// The position of each row of the places' table; size() for one that was left out.
  std::vector<std::size_t> in_order() const;
  /// The position of the id in a cell. Throws InputError if it is unknown.
  std::size_t at(const Table& table, std::size_t row, std::size_t column) const;
  /// The positions of the ids in some rows of a column; size() for an unknown one.
  void look_up(const Table& table, std::size_t first_row, std::size_t column,
               std::span<std::size_t> positions) const;
  /// Throws InputError for the unknown id in a cell.
  [[noreturn]] void refuse(const Table& table, std::size_t row, std::size_t column) const;
  /// The message for an unknown id. `theirs` are some ids of the table that has it.
  std::string unknown(std::string_view id, const std::vector<std::string_view>& theirs) const;

 private:
  void index();
  /// size() if there is none.
  std::size_t position_of(std::string_view id) const;

  std::string_view kind_;
  LeftOut left_out_;
  std::vector<std::string_view> ids_, names_;
  std::vector<std::uint64_t> hashes_;
  /// Positions by hash, with linear probing: std::unordered_map took half the time of reading.
  std::vector<std::uint32_t> slots_;
};

/// The same for ids that differ only in case, in zeros in front, or in zeros after a point.
std::string loose_id(std::string_view id);

/// Levenshtein's distance.
std::size_t edits_between(std::string_view a, std::string_view b);

/// " Did you mean 'North'?", or nothing if none of `known` is near.
std::string suggestion_for(std::string_view typed, const std::vector<std::string>& known);

/// Says how two ids that are loosely the same differ, and what to do.
std::string near_miss(std::string_view id, std::string_view known);

/// The first three that differ: "'a', 'b', 'c', ...".
std::string examples_of(const std::vector<std::string_view>& ids);

/// The first cells of a column.
std::vector<std::string_view> sample_of(const Table& table, std::size_t column);

}  // namespace withstand::io
