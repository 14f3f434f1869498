#pragma once

#include "models/formulation.hpp"

namespace withstand::backup {

/// The backup model as a probability chain (O'Hanley, Scaparra and García 2013). Down a customer's
/// sites, from near to far, z_k is the probability of getting as far as site k and y_k that of
/// trying it:
///   y_k <= x_k,  y_k <= z_k,  z_(k+1) = z_k - (1 - q_k) y_k.
Mip build_chain(const Problem& problem, Monitor& monitor);

}  // namespace withstand::backup
