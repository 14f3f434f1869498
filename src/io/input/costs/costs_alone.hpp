#pragma once

#include <optional>

#include "io/input/costs/cost_layout.hpp"
#include "io/table/reading.hpp"

namespace withstand::io {

/// For --costs without PLACES: supplies the tables of places and of sites from the ids in the
/// costs, and from the demands and the like beside them. Returns the layout of a wide table.
std::optional<WideLayout> supply_places_from_costs(Reading& reading);

/// For PLACES and --costs without --sites: supplies the table of sites, if the costs name sites of
/// which none is a place.
void supply_sites_from_costs(Reading& reading, const Ids& customers);

}  // namespace withstand::io
