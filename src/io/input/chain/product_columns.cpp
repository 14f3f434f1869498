#include "io/input/chain/product_columns.hpp"

#include <algorithm>

#include "io/formats/cell_text.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"

namespace withstand::io {

std::vector<ProductColumn> columns_by_product(const Reading& reading, const Table& table,
                                              std::string_view role) {
  std::vector<ProductColumn> found;
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    const std::string& header = table.header()[k];
    const std::size_t start = header.find_first_not_of("_ -.:", role.size());
    if (table.is_left_out(k) || !lower_case(header).starts_with(role) || start == role.size() ||
        start == none || header_key(header) == role) {
      continue;
    }
    const auto is_its_column = [&](const Role& other) {
      return other.claim(header) ||
             (reading.is_named(table, other.name) && reading.peek(table, other.name) == k);
    };
    if (std::ranges::none_of(roles_of(table.kind()), is_its_column))
      found.push_back({k, header.substr(start)});
  }
  return found;
}

}  // namespace withstand::io
