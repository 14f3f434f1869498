#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"
#include "models/kit/blackout.hpp"
#include "models/kit/nearest_sites.hpp"

// Benders cuts for the backup model. Where no site can fail they have a closed form (Fischetti,
// Ljubić and Sinnl 2016): with D the cost at which the shares of the nearest sites first sum to 1,
//   θ ≥ D − Σ_j max(0, D − d_j) x_j.
// Otherwise see list_cuts.hpp, and with scenarios hazard_separator.cpp.

namespace withstand::backup {

std::unique_ptr<engine::Separator> make_separator(const Instance& instance,
                                                  const PenaltySplit& split, NearestSites& nearest);

std::unique_ptr<engine::Separator> make_hazard_separator(const Instance& instance,
                                                         const PenaltySplit& split,
                                                         NearestSites& nearest);

/// At the cost of each customer's farthest site. With a limit on levels, nothing splits off.
PenaltySplit split_penalties(const Instance& instance);

}  // namespace withstand::backup
