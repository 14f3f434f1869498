#pragma once

#include <cstdint>

#include "engine/tree/branch_and_cut.hpp"
#include "withstand/problem.hpp"

// Lagrangian relaxation of the budget (Everett 1963), for a model whose search chooses links
// without regard to it. With all building 1 + λ times as dear and no budget,
//   optimum(λ) − λ B
// is a bound, and for a high enough λ the design fits. The cuts do not depend on λ.

namespace withstand {

inline constexpr std::string_view budget_device = "budget-relaxation";

/// Searches for the λ at which the design just fits, with the root of a tree for each. Offers the
/// designs, and leaves the best bound and its cuts in `warm_start`. No design costs more than
/// `ceiling`.
void price_budget(const Problem& problem, double ceiling, bool any_will_do, std::uint64_t seed,
                  engine::Incumbent& incumbent, engine::WarmStart& warm_start, Monitor& monitor);

}  // namespace withstand
