#pragma once

#include <span>

#include "engine/structure.hpp"
#include "models/capacitated/chain/recourse.hpp"

// The Benders cut of a recourse. With duals v for the demands, π for the balances and ν for the
// promise, the program falls apart into a continuous knapsack for each site and for each supply:
//   a site gains v_i − c_ij − π_jk + ν near_ij a unit, for a load between its floor and its
//   capacity; a supply gains π_jk − g_rj a unit, up to its capacity.
// Any duals give a valid cut. Those of a part that is not bought are chosen to make it strong.

namespace withstand::capacitated {

/// The recourse has Evidence::duals. The cut holds for designs of the `candidates`, which are in
/// rising order. A floor can make a weight negative.
engine::Cut cut_of(const Recourse& recourse, std::span<const Index> candidates);

}  // namespace withstand::capacitated
