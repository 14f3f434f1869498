#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "io/table/reading.hpp"

namespace withstand::io {

/// The ids by which the costs or the links refer to the rows of a table of places or sites.
class References {
 public:
  References(Reading& reading, const Table& places);

  bool exist() const { return table_ != nullptr || !labels_.empty(); }
  /// As ArcGIS writes them, whatever other ids the places have.
  bool are_record_numbers() const;
  /// Whether the table that refers has a column of that name too.
  bool have_header(std::string_view header) const;
  bool include(std::string_view id);

 private:
  void find_in_costs(Reading& reading, const Table& places);

  const Table* table_ = nullptr;
  /// The columns that may hold such ids, and whether their roles say so.
  std::vector<std::size_t> columns_;
  bool by_role_ = false;
  std::vector<std::string_view> labels_;
  std::optional<std::unordered_set<std::string_view>> ids_;
};

}  // namespace withstand::io
