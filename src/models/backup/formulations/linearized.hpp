#pragma once

#include "models/formulation.hpp"

namespace withstand::backup {

/// The backup model as LRUFL of Cui, Ouyang and Shen (2010), with level 0 constrained too. The
/// binary y puts a site, or the penalty, at a level of a customer's list; w = p y is the
/// probability that it serves. p = (1 - q) z, where z, the probability of reaching the level, is
/// the sum that the paper repeats for each site.
Mip build_linearized(const Problem& problem, Monitor& monitor);

}  // namespace withstand::backup
