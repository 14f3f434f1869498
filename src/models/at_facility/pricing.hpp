#pragma once

#include "models/model.hpp"

namespace withstand::at_facility {

/// Throws InputError unless the problem has costs from site to site.
void require_site_costs(const Problem& problem);

/// Each assignment lists the customer's search order to its end: a site that never fails, or the
/// point at which giving up is best. Throws InputError if an order is too hard to prove best.
Pricing price(const Problem& problem, const Design& design);

/// The same, but where an order is too hard to prove, or soon after the monitor says stop, it has
/// the best one found.
Pricing price_in_time(const Problem& problem, const Design& design, Monitor& monitor);

}  // namespace withstand::at_facility
