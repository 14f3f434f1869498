#pragma once

#include <optional>

#include "models/capacitated/instance.hpp"

// Demand point aggregation (Francis, Lowe, Rayco and Tamir 2009). Neighbours are merged by Ward's
// rule on their costs: first the pairs with the least
//   d_a d_b / (d_a + d_b) · Σ_j (c_aj − c_bj)².
// The result only guides the search, and gives site duals to start from. It proves nothing.

namespace withstand::capacitated {

/// Empty if the customers are too few for that to pay, or some must be served.
std::optional<Instance> with_merged_customers(const Problem& problem, const Instance& instance);

}  // namespace withstand::capacitated
