#pragma once

#include <map>

#include "tests/support/enumeration.hpp"
#include "withstand/problem.hpp"

// Goals, standards, rules and correlation by brute force, which shares no code with the library.

namespace withstand::test {

// Inside a property, these add to a problem. The result may be infeasible.
void draw_rules(Problem& problem);
void draw_reach(Problem& problem);
void draw_standards(Problem& problem);
void draw_goal(Problem& problem, Goal goal);
void draw_correlation(Problem& problem);

/// The least objective of each set of sites that can keep all rules and standards.
std::map<Sites, double> objectives_of(const Problem& problem);

/// Inside a property: the result and each of its alternatives are the best that they may be, and no
/// alternative is missing.
void require_best_designs(const Problem& problem, const Result& result, double relative = 1e-8);

}  // namespace withstand::test
