#pragma once

#include "withstand/solve.hpp"

namespace withstand {

/// Prices the sites of today, within a part of the time limit. What stands in the way is its
/// reason.
Today price_today(const Problem& problem, const SolveOptions& options);

/// Adds what the plan keeps, closes and opens.
Today beside(Today today, const Result& plan);

}  // namespace withstand
