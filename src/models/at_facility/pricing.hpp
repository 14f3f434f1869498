#pragma once

#include "models/model.hpp"

namespace withstand::at_facility {

/// Throws InputError unless the problem has costs from site to site.
void require_site_costs(const Problem& problem);

/// Each assignment lists the customer's search order to its end: a site that never fails, or the
/// point at which giving up is best. Where an order is too hard to prove, or soon after a stop, a
/// run gets the best one found; without a run, that throws InputError.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

}  // namespace withstand::at_facility
