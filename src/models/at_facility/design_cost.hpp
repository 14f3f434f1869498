#pragma once

#include <cstddef>
#include <span>

#include "engine/structure.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

// What a design costs, as the search reckons it. The final price is in pricing.cpp.

namespace withstand::at_facility {

struct CostRange {
  /// With the best orders found.
  double achieved = 0;
  double least = 0;
  /// Whether all of them are the best there are.
  bool exact = true;
};

inline constexpr std::size_t steps_for_proof = 10'000'000;  ///< For one order, unless it is a tour.
inline constexpr std::size_t steps_without_proof = 20'000;  ///< Enough for a good tour.

/// Exact, unless an order takes more steps or the monitor, if there is one, says stop.
CostRange cost_range(const Problem& problem, std::span<const engine::Index> open, std::size_t steps,
                     Monitor* monitor);

/// The cost with the best orders that a short search finds: never less, and seldom more.
double quick_cost(const Problem& problem, std::span<const engine::Index> open, Monitor* monitor);

}  // namespace withstand::at_facility
