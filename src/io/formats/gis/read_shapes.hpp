#pragma once

#include <string>
#include <vector>

#include "geo/shapes.hpp"
#include "withstand/input.hpp"

namespace withstand::io {

/// Shapes in one coordinate system, which is blank if the file names none.
struct ShapeLayer {
  Shapes shapes;
  std::string system;
};

/// All the geometry of GeoJSON, or of each layer of a GIS file. Throws InputError, which says that
/// it is no `kind`.
std::vector<ShapeLayer> read_shapes(const Source& source, const std::string& kind);

}  // namespace withstand::io
