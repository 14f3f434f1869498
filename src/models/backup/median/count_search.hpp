#pragma once

#include "engine/device.hpp"
#include "models/backup/median/median_dual.hpp"

// The regions know no count of sites, so that is relaxed with a multiplier λ on each:
//   bound(λ) = regions(λ) − λ p.
// Between a design with too few sites and one with too many, the next λ is that at which they tie
// (Eisner and Severance 1976).

namespace withstand::backup {

/// The dual is for the undecided sites of the domain, and its multiplier is the first to be tried.
/// Returns a bound for the domain, and offers the designs that it finds.
double bound_by_regions(MedianDual dual, const engine::Domain& domain, engine::Turn& turn);

/// It does that at a root which the median ascent has left open.
std::unique_ptr<engine::Device> make_regions_device();

}  // namespace withstand::backup
