#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "io/input/place_reader.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// What a place needs of one product.
struct Need {
  std::size_t place = 0;
  std::uint32_t product = 0, group = 0;
  double demand = 0, penalty = infinity;
};

/// Reads the products, the customers' numbers and the groups of the promise. `supplied` are the
/// products that the sources name. The problem keeps one customer a place, with its whole demand,
/// so that other tables can refer to it. Returns nothing if there are no products.
std::vector<Need> read_demands(Reading& reading, PlaceReader& places,
                               const std::vector<std::string>& supplied, Problem& problem);

/// Makes a customer of each need, once all tables are read.
void split_by_product(const std::vector<Need>& needs, Problem& problem);

}  // namespace withstand::io
