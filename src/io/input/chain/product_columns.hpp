#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/reading.hpp"

namespace withstand::io {

/// A column such as demand_frozen.
struct ProductColumn {
  std::size_t column = 0;
  /// As the header spells it.
  std::string product;
};

/// Those for a role, "demand" or "penalty", unless --unused or --column names them.
std::vector<ProductColumn> columns_by_product(const Reading& reading, const Table& table,
                                              std::string_view role);

}  // namespace withstand::io
