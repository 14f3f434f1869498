#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "withstand/problem.hpp"

namespace withstand::capacitated {

/// For a problem that is_chain(). Its resources are the sites and then the sources, and the whole
/// running cost is a single term. It keeps no reference to the problem.
std::unique_ptr<engine::Oracle> make_chain_oracle(const Problem& problem, Monitor* run);

}  // namespace withstand::capacitated
