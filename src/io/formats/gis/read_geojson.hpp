#pragma once

#include <string>
#include <string_view>

#include "io/formats/cells.hpp"

namespace withstand::io {

bool looks_like_json(std::string_view text);

/// A GeoJSON FeatureCollection as a table: see layer.hpp.
Cells parse_features(std::string_view text, const std::string& name);

}  // namespace withstand::io
