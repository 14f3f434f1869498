#pragma once

#include <memory>

#include "models/seeker.hpp"

// The worst distance: the p-center (Hakimi 1964), and with --survive the α-neighbour p-center
// (Krumke 1995). Whether all customers can be under a radius is a covering problem (Minieka 1970).
// A weighting search lowers the radius from above. From below, the tree rules radii out on a few
// customers, to which those whom its designs leave out are added (Chen and Chen 2009).

namespace withstand {

/// All three must outlive it.
std::unique_ptr<Seeker> make_centre_seeker(const Problem& problem, Aim aim,
                                           const SolveOptions& options, Monitor& monitor);

}  // namespace withstand
