#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "withstand/problem.hpp"

namespace withstand::backup {

/// Its resources are the sites, in their order.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem);
/// Without the ascent, which is too coarse for the accuracy that a region needs.
std::unique_ptr<engine::Oracle> make_region_oracle(const Problem& problem);

}  // namespace withstand::backup
