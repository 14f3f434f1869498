#pragma once

#include "withstand/problem.hpp"

namespace withstand::test {

/// Inside a property: the same problem with probabilities from 1e-12 to 0.999, and with costs,
/// penalties and demands that may span twenty orders of magnitude.
Problem with_extreme_numbers(Problem problem);

}  // namespace withstand::test
