#pragma once

#include "models/formulation.hpp"

namespace withstand::at_facility {

/// FP of Albareda-Sambola, Hinojosa and Puerto (2015): a relaxation in which customers may return
/// to a site, so that all who find it down go on to the same backup, as one flow.
Mip build_fp(const Problem& problem, Monitor& monitor);

}  // namespace withstand::at_facility
