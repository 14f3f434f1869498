#pragma once

#include <span>

#include "withstand/problem.hpp"

namespace withstand {

/// The problem without hazards, and with these failure probabilities by part number, if any. It
/// keeps its correlation.
Problem with_risks(Problem problem, std::span<const double> risks);
/// Each site keeps its overall probability, but there are no hazards and no correlation.
Problem with_independent_failures(Problem problem);
/// The problem in which no part fails.
Problem without_failures(Problem problem);

Problem without_capacities(Problem problem);
Problem without_floors(Problem problem);
/// No site is of today, so none costs anything to close.
Problem without_today(Problem problem);

// A goal as a cost, for a served problem. The goal stays, so that sources cost nothing either.

/// Trips and sites are free, and a unit that goes unserved costs 1.
Problem posed_for_coverage(Problem served);
/// Trips are free, and a site costs 1. Either all demand must be served when nothing fails, or none
/// need be.
Problem posed_for_count(Problem served, bool serves_all);

/// The same lanes from the sources, without inbound or unit costs.
Problem with_free_supply(Problem problem);

}  // namespace withstand
