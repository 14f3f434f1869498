#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace withstand::io {

/// A GIS file, taken apart so that its reader needs no other.
struct GisParts {
  enum class Kind { shapefile, geopackage, kml };

  Kind kind = Kind::shapefile;
  /// By names of our own, such as "0.shp"; those of KML keep theirs, for its links.
  std::map<std::string, std::shared_ptr<const std::string>> files;
  /// Those to open, each with what the user calls it, if its layers have no name of their own.
  std::map<std::string, std::string> entries;
  /// By a shapefile's entry: which of its fields hold numbers. Our copy declares them as text, so
  /// that GDAL hands them over as they are written.
  std::map<std::string, std::vector<bool>> number_fields;
};

/// Empty if it is of no such kind. Throws InputError.
std::optional<GisParts> gis_parts_of(const std::shared_ptr<const std::string>& bytes,
                                     const std::string& name);

}  // namespace withstand::io
