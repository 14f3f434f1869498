#pragma once

#include <optional>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

// A greedy design for a run that is stopped before its first. It poses nothing, and looks once at
// each pair of a customer and a site that it opens, so it takes about as long as its price.

namespace withstand {

/// For a served problem. It keeps what it can of the draft's sites, and opens more for the rules,
/// the standards and the count. Empty if that fails. The caller must still price and check it.
std::optional<Design> stopgap_design(const Problem& problem, const Design& draft);

}  // namespace withstand
