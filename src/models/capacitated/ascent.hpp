#pragma once

#include <memory>
#include <span>

#include "engine/relax/ascent.hpp"
#include "models/capacitated/instance.hpp"

// Where nothing fails: Lagrangian relaxation of the demands (Görtz and Klose 2012), by the volume
// algorithm. For any duals v,
//   bound(v) = Σ d v + min { Σ (f_j − K_j(v)) x_j : Σ U_j x_j ≥ the demand that must be served },
// with the gains K of gains.hpp. With single sourcing each K_j is a 0-1 knapsack.

namespace withstand::capacitated {

/// From those duals, by customer. The instance and the structure must outlive it.
std::unique_ptr<engine::Ascent> make_demand_ascent(const Instance& instance,
                                                   const engine::Structure& structure,
                                                   bool single_source,
                                                   std::span<const double> duals,
                                                   double typical_cost);

}  // namespace withstand::capacitated
