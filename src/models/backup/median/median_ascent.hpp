#pragma once

#include <memory>
#include <optional>

#include "engine/relax/ascent.hpp"
#include "models/backup/median/median_dual.hpp"
#include "models/backup/open_set.hpp"

// Where no site fails: Lagrangian relaxation of "each customer is served once" (Cornuéjols, Fisher
// and Nemhauser 1977). If customer i has the multiplier v_i,
//   bound(v) = Σ_i v_i + min_x Σ_j (f_j − Σ_i max(0, v_i − c_ij)) x_j.
// The volume algorithm (Barahona and Anbil 2000) raises it along an average of subgradients, and
// the same average of the x is near the LP's. It needs no basis, however many sites open.

namespace withstand::backup {

/// From a feasible design and its cost. Null if the problem is too large for its table.
std::unique_ptr<engine::Ascent> make_median_ascent(const Instance& instance,
                                                   const engine::Structure& structure,
                                                   const OpenSet& start, double cost);

/// The multipliers of such an ascent, for the undecided sites. Empty if they are too many.
std::optional<MedianDual> dual_of(const engine::Ascent& ascent, const engine::Domain& domain);

}  // namespace withstand::backup
