#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "models/at_facility/paths/trip_lists.hpp"

// Benders cuts for the at-facility model, by column generation (Dantzig and Wolfe 1960) over the
// paths through sites with a share. lifting.hpp extends them to the other sites, so that
//   α ≤ cost(path) + Σ_{j in path} μ_j  for every path.

namespace withstand::at_facility {

/// `penalties` are by customer, in place of their own.
std::unique_ptr<engine::Separator> make_separator(TripLists& trip_lists,
                                                  std::span<const double> penalties);

}  // namespace withstand::at_facility
