#pragma once

#include <memory>
#include <span>

#include "engine/relax/ascent.hpp"
#include "models/at_facility/paths/trip_lists.hpp"
#include "models/kit/blackout.hpp"

// A Lagrangian bound over the stars of stars.hpp, by the volume algorithm. Each customer starts at
// one site, with the multiplier λ_i, and tries the site k at most x_k times, with the link
// multiplier μ_ik:
//   cost ≥ Σ_i λ_i + Σ_{open j} (f_j − Σ_i μ_ij + the value of j's best star).
// In the master's LP each customer pairs the fractions of sites as suits its own trips. Here all
// who start at a site must agree, which closes most of that LP's gap.

namespace withstand::at_facility {

/// Whether its dense tables are small enough.
bool suits_stars(const Problem& problem);

/// From a feasible design and its cost, which must be above 0. The rest must outlive it.
std::unique_ptr<engine::Ascent> make_star_ascent(const TripLists& trip_lists,
                                                 const PenaltySplit& split,
                                                 const engine::Selection& start, double cost);

}  // namespace withstand::at_facility
