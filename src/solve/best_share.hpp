#pragma once

#include <optional>

#include "support/monitor.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// Whether one search can find it. With groups it is a largest minimum, which takes a bisection.
bool has_direct_best_share(const Problem& problem);

/// The highest share that a design has been found to serve from within the promise's distance,
/// while it keeps all else. Rounded down, so that it can be promised.
std::optional<double> best_share(const Problem& problem, const Monitor& monitor, double seconds);

}  // namespace withstand
