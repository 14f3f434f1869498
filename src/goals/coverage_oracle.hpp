#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "withstand/problem.hpp"

// Maximal covering (Church and ReVelle 1974), and with failures maximum expected covering (Daskin
// 1983), as the problem's own model with trips that are free within the reach, sites that are free,
// and a penalty of 1. Customers who reach the same sites become one, and dominated sites close.

namespace withstand {

/// For a served problem. The monitor must outlive it.
std::unique_ptr<engine::Oracle> make_coverage_oracle(const Problem& problem, Monitor& monitor);

}  // namespace withstand
