#pragma once

#include "io/input/costs/cost_gaps.hpp"
#include "io/input/costs/cost_layout.hpp"

// Fills in the costs from a table whose layout is known. All of it throws InputError.

namespace withstand::io {

void fill_costs(Reading& reading, const Table& table, const LongLayout& layout, GivenCosts& costs);
void fill_costs(Reading& reading, const Table& table, const WideLayout& layout, GivenCosts& costs);
/// With `turned`, a row is a site.
void fill_costs(Reading& reading, const CostMatrix& matrix, bool turned, GivenCosts& costs);

}  // namespace withstand::io
