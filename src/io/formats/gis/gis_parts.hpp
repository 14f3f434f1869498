#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

namespace withstand::io {

/// A file of a kind that GDAL reads for us, taken apart so that GDAL needs no other.
struct GisParts {
  enum class Kind { shapefile, geopackage, kml, xls };

  Kind kind = Kind::shapefile;
  /// By names of our own, such as "0.shp".
  std::map<std::string, std::shared_ptr<const std::string>> files;
  /// Those to open, each with what the user calls it, if its layers have no name of their own.
  std::map<std::string, std::string> entries;
};

/// Empty if it is of no such kind. Throws InputError.
std::optional<GisParts> gis_parts_of(const std::shared_ptr<const std::string>& bytes,
                                     const std::string& name);

}  // namespace withstand::io
