#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

namespace withstand::backup {

// Its devices.
inline constexpr std::string_view median_ascent = "median-ascent";
inline constexpr std::string_view regions_device = "regions";

/// Its resources are the sites, in their order. Soon after the run is stopped, a design that is
/// sure to be feasible is no longer priced: it may then cost anything up to the ceiling.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

}  // namespace withstand::backup
