#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "withstand/problem.hpp"

namespace withstand::network {

// Its devices.
inline constexpr std::string_view flow_ascent = "flow-ascent";

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

}  // namespace withstand::network
