#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

// Vertex substitution (Teitz and Bart 1968) on an estimate of the cost. What follows a failure at a
// customer's first site j does not depend on where it came from, so it pays about
//   min_j  d_j + q_j tail(j),
// with one greedy tail for each open site.

namespace withstand::at_facility {

/// Every customer with demand must have a penalty. The monitor may be null.
std::unique_ptr<engine::SearchState> make_search(const Problem& problem, Monitor* monitor);

}  // namespace withstand::at_facility
