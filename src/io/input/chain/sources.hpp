#pragma once

#include <string>
#include <vector>

#include "io/input/place_reader.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Reads --sources, but for their locations. A supply's product is a position in what it returns,
/// until read_demands() has found the products that are needed.
std::vector<std::string> read_sources(Reading& reading, const PlaceReader& reader,
                                      Problem& problem);

}  // namespace withstand::io
