#pragma once

#include <cstddef>
#include <vector>

#include "withstand/problem.hpp"

namespace withstand::serve {

/// The customers for whom these sites miss a standard, or who must be served and reach none of
/// them. A message names only the first few; the page counts and maps them all.
std::vector<std::size_t> customers_left_out(const Problem& problem,
                                            const std::vector<std::size_t>& open);

}  // namespace withstand::serve
