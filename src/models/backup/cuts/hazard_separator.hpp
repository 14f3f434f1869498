#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "models/backup/cuts/penalty_split.hpp"
#include "models/backup/instance.hpp"
#include "models/kit/nearest_sites.hpp"

// Aggregated L-shaped cuts over the hazard scenarios s (Van Slyke and Wets 1969):
//   θ ≥ Σ_s p_s (α_s − μ_s x).
// Cost only rises with a site's probability of failing. So the ordinary state's cut also holds in a
// scenario that lowers none nearby, and stands in for it unless the scenario changes the customer's
// cost noticeably.

namespace withstand::backup {

std::unique_ptr<engine::Separator> make_hazard_separator(const Instance& instance,
                                                         const PenaltySplit& split,
                                                         NearestSites& nearest);

}  // namespace withstand::backup
