#pragma once

#include <vector>

#include "lp/program.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// Adds the counts, rules and standards of a served problem to a program. Its variables so far are
/// all that is built, at their building costs, and the first `kinds` × sites open the sites in
/// turn.
void add_rule_rows(const Problem& problem, int kinds, lp::Program& program);

}  // namespace withstand
