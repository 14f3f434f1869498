#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "withstand/costs.hpp"

// Coordinate reference systems, through PROJ. x is always the easting or the longitude, as in GIS
// files. WGS 84 needs no PROJ; for any other system these throw InputError if it is not installed.

namespace withstand {

inline constexpr std::string_view wgs84 = "EPSG:4326";

struct CoordinateSystem {
  /// "EPSG:27700", or WKT for one without a code.
  std::string definition;
  std::string name;
  bool geographic = false;
  /// "metre", and its length in metres. Only if it is projected.
  std::string unit;
  double metres = 0;
};

/// By its code, URN, WKT or PROJ string. Empty unless that is a geographic or a projected system.
std::optional<CoordinateSystem> find_system(std::string_view text);

/// Whether PROJ could open a file for this text, such as a grid of datum shifts.
bool names_a_file(std::string_view text);

/// While one lives, find_system() on its thread throws InputError for a text that names a file.
class SystemsWithoutFiles {
 public:
  SystemsWithoutFiles();
  SystemsWithoutFiles(const SystemsWithoutFiles&) = delete;
  SystemsWithoutFiles& operator=(const SystemsWithoutFiles&) = delete;
  ~SystemsWithoutFiles();

 private:
  bool outer_;
};

/// Between two definitions. A point that cannot be converted becomes infinite.
void convert(std::span<Point> points, std::string_view from, std::string_view to);

/// Whether PROJ knows no datum shift for some of these points, and only takes one datum for the
/// other. Before version 9.1, it does not tell where it has several to choose from.
bool shift_is_ballpark(std::span<const Point> points, std::string_view from, std::string_view to);

/// A short distance in a projected system over the true one, in the direction where they differ
/// most. 1 if the point is nowhere on earth.
double stretch_at(const CoordinateSystem& system, Point at);

/// Whether it could be a longitude and a latitude.
inline bool within_degrees(Point at) {
  return at.x >= -360 && at.x <= 360 && at.y >= -90 && at.y <= 90;
}

}  // namespace withstand
