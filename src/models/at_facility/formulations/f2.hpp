#pragma once

#include "models/formulation.hpp"

namespace withstand::at_facility {

/// F2 of Albareda-Sambola, Hinojosa and Puerto (2015), for one probability q at all sites that can
/// fail. A binary says that a trip is a customer's r-th, and so is made with probability q^(r-1).
Mip build_f2(const Problem& problem, Monitor& monitor);

}  // namespace withstand::at_facility
