#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>

#include "io/formats/cells.hpp"

namespace withstand::io {

/// "Fixed Cost ($)" gives "fixedcost".
std::string header_key(std::string_view header);

/// The headers that a table may have, by which its header row and its delimiter are found.
class Vocabulary {
 public:
  void add(std::string_view header);
  bool knows(std::string_view header) const { return keys_.contains(header_key(header)); }
  /// How many different known headers the row has.
  std::size_t matches(const Cells& cells, std::size_t row) const;

 private:
  std::unordered_set<std::string> keys_;
};

}  // namespace withstand::io
