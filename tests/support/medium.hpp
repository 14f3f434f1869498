#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

// Problems that are too large to enumerate, and are proven within seconds.

namespace withstand::test {

/// One on which this source gives bounds. Between them they have every model and goal.
Problem medium_problem_for(std::string_view source);

/// Every source of the default method's bounds but the rules.
std::vector<std::string> bound_sources();

/// Of a device that had no turn, all figures are 0.
DeviceUse use_of(const Result& result, std::string_view device);

}  // namespace withstand::test
