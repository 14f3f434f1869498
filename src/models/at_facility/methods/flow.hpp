#pragma once

#include "models/method.hpp"

// The flow approximation (Albareda-Sambola, Hinojosa and Puerto 2015, section 4):
//   optimum of FP  ≤  optimum  ≤  exact cost of FP's sites.

namespace withstand::at_facility {

Method flow_method();

}  // namespace withstand::at_facility
