#pragma once

#include <span>

#include "withstand/problem.hpp"

namespace withstand {

/// The problem without hazards, and with these failure probabilities by site, if any. It keeps
/// its correlation.
Problem with_risks(Problem problem, std::span<const double> risks);
/// Each site keeps its overall probability, but there are no hazards and no correlation.
Problem with_independent_failures(Problem problem);
/// The problem in which no site fails and no link is disrupted.
Problem without_failures(Problem problem);

Problem without_capacities(Problem problem);

}  // namespace withstand
