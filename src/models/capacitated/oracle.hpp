#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

// The resources are the sites. The customers compete for capacity, so their cost is a single term.

namespace withstand::capacitated {

/// The problem and the monitor must outlive it.
std::unique_ptr<engine::Oracle> make_oracle_in_time(const Problem& problem, Monitor& monitor);
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem);

}  // namespace withstand::capacitated
