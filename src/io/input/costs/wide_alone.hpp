#pragma once

#include "io/input/costs/cost_layout.hpp"

namespace withstand::io {

/// supply_places_from_costs() for a wide table, where no list tells ids from costs.
WideLayout supply_places_from_wide(Reading& reading, Table& table);

/// supply_sites_from_costs() for a wide table.
void supply_sites_from_wide(Reading& reading, Table& table, const Ids& customers);

}  // namespace withstand::io
