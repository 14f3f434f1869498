#pragma once

#include "models/method.hpp"

// Reduced variable neighbourhood search (Shishebori and Ghaderi 2015). It tries a random design of
//   N_k(S) = { S with k sites exchanged },  k = 1, ..., k-max,
// and starts from the rounded LP relaxation, which is also its bound.

namespace withstand::network {

Method vns_method();

}  // namespace withstand::network
