#pragma once

#include <span>

#include "io/output/wording.hpp"
#include "withstand/sweep.hpp"

namespace withstand::analysis {

/// Fills in all that follows from comparing the table's rows.
void compare_designs(SweepTable& table);

/// Those after the penalty, which a case that an earlier release saved lacks.
inline std::span<const io::CostPart> later_cost_parts() { return io::cost_parts().subspan(4); }

}  // namespace withstand::analysis
