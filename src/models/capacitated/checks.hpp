#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "withstand/problem.hpp"

namespace withstand::capacitated {

/// Throws InputError on a missing capacity or penalty, on a floor above a capacity, and on
/// single sourcing where sites can fail or in a chain.
void check_problem(const Problem& problem);

/// Why no design is feasible, where that shows without a search.
std::optional<std::string> lack_of_capacity(const Problem& problem);

/// Why these sites, all open, cannot serve the customers who must be served. A message calls them
/// by `kind`: "that may open". It may miss a single sourcing that cannot be packed.
std::optional<std::string> shortfall_at(const Problem& problem, std::span<const std::size_t> sites,
                                        std::string_view kind);

}  // namespace withstand::capacitated
