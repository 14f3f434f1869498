#pragma once

#include "models/formulation.hpp"

namespace withstand::at_facility {

/// F1 of Albareda-Sambola, Hinojosa and Puerto (2015), with their inequalities (12) and (14). For
/// each customer and trip, a binary y says that it is on the path, and w <= y is the probability
/// that it is made. What leaves a site is q times what arrives.
Mip build_f1(const Problem& problem, Monitor& monitor);

}  // namespace withstand::at_facility
