#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "stress/response.hpp"

// The loss of the p-center (Hakimi 1964) in an outage D: the longest of the customers' trips to
// their nearest sites outside D. It is a maximum and no sum, so its worst r sites are simply the
// nearest r of the customer whose next site is farthest.

namespace withstand {

/// Counts a customer whose first `failed` sites are down. Loss::cost is the longest trip so far.
void add_trip(Loss& loss, const FallbackPlan& plan, std::size_t failed, double demand);

/// The plans hold distances, the nearest first. `problem` must outlive the result.
std::unique_ptr<Losses> longest_trips(const Problem& problem, std::vector<FallbackPlan> plans);

}  // namespace withstand
