#pragma once

#include <optional>

#include "io/input/costs/links.hpp"
#include "io/input/places.hpp"

namespace withstand::io {

inline double inbound_rate_of(const InputOptions& options) {
  return options.inbound_rate.value_or(options.rate);
}

/// Sets the costs from the sources to the sites: by their table, else by the links, else by the
/// coordinates. Returns whether it took the coordinates.
bool read_inbound_costs(Reading& reading, const PlacesRead& places,
                        const std::optional<Links>& links, Problem& problem);

}  // namespace withstand::io
