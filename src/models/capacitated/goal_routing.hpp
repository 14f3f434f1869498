#pragma once

#include <memory>

#include "models/capacitated/response.hpp"

namespace withstand::capacitated {

/// The same routing, with its losses in the terms of the problem's goal. The problem and the design
/// must outlive it.
std::unique_ptr<OutageRouting> in_terms_of_goal(const Problem& problem, const Design& design,
                                                std::unique_ptr<OutageRouting> routing);

}  // namespace withstand::capacitated
