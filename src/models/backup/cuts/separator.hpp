#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "models/backup/cuts/penalty_split.hpp"
#include "models/backup/instance.hpp"
#include "models/kit/nearest_sites.hpp"

// Benders cuts for the backup model. Where no site can fail they have a closed form (Fischetti,
// Ljubić and Sinnl 2016): with D the cost at which the shares of the nearest sites first sum to 1,
//   θ ≥ D − Σ_j max(0, D − d_j) x_j.
// Otherwise see list_cuts.hpp, and with scenarios hazard_separator.hpp.

namespace withstand::backup {

std::unique_ptr<engine::Separator> make_separator(const Instance& instance,
                                                  const PenaltySplit& split, NearestSites& nearest);

}  // namespace withstand::backup
