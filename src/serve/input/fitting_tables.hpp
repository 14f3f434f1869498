#pragma once

#include <string>
#include <vector>

#include "withstand/input.hpp"

namespace withstand::serve {

/// The tables that a file could be by its columns, the likeliest first: "places", "sites", "costs",
/// "links", "hazards", "rules", "sources" or "inbound-costs". Empty if they do not tell, or if it
/// cannot be read.
std::vector<std::string> fitting_tables(const Source& file);

}  // namespace withstand::serve
