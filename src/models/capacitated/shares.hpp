#pragma once

#include <cstddef>
#include <span>

#include "models/capacitated/outcomes/expectation.hpp"
#include "withstand/result.hpp"

namespace withstand::capacitated {

/// From the flows of the instance's customer to the `open` sites, when nothing fails and on
/// average. The largest everyday share comes first, then the largest expected one.
Assignment assignment_of(std::span<const std::size_t> open, std::size_t customer, double demand,
                         const OutcomeSums& everyday, const OutcomeSums& mean);

/// A customer without demand takes no capacity, and so goes to the cheapest working site.
void assign_idle_customers(const Problem& problem, const Design& design,
                           std::span<Assignment> assignments);

}  // namespace withstand::capacitated
