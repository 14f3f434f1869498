#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/gis/layer.hpp"

// GDAL will not do for KML: without a warning it reads "1,200" in an unsigned field as 1, a blank
// number as 0 and an empty point as 0°, 0°, and drops the data that a schema does not list.

namespace withstand::io {

/// A Folder or a Document, with the placemarks that stand directly in it.
struct KmlFolder {
  std::string name;
  bool is_folder = false;
  Layer layer;
  Shapes shapes;
  /// Among the features: one whose coordinates are no positions.
  std::optional<std::size_t> first_faulty;
  std::size_t placemarks_below = 0;
  /// Those of its own that hold them.
  std::vector<std::string> subfolders;
};

struct KmlDocument {
  std::vector<KmlFolder> folders;
  /// What its network links lead to.
  std::vector<std::string> links;
};

/// Throws InputError. `name` is for messages.
KmlDocument parse_kml(std::string_view text, const std::string& name);

}  // namespace withstand::io
