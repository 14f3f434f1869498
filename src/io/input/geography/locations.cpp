#include "io/input/geography/locations.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/gis/gdal.hpp"
#include "io/table/lookalikes.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

bool has_fraction(Point at) { return at.x != std::floor(at.x) || at.y != std::floor(at.y); }

/// Degrees have fractions, and unlike a made-up square they lie away from the origin.
bool look_like_degrees(const std::vector<Point>& points) {
  Box box;
  for (const Point at : points) box.add({std::abs(at.x), std::abs(at.y)});
  const auto [low, high] = box;
  if (std::max(high.x, high.y) > 180 || std::min(high.x, high.y) > 90) return false;
  const bool away = (high.x > 1 && low.x > high.x / 4) || (high.y > 1 && low.y > high.y / 4);
  const bool west = std::ranges::all_of(points, [](Point at) { return at.x < 0; });
  const auto fractions = static_cast<std::size_t>(std::ranges::count_if(points, has_fraction));
  return (away || west || high.x > 100) && 2 * fractions > points.size();
}

/// PostGIS writes "SRID=27700;POINT(...)".
std::pair<std::string, std::string_view> split_srid(std::string_view cell) {
  const std::size_t end = cell.find(';');
  if (end == none || lower_case(cell.substr(0, 5)) != "srid=") return {"", cell};
  return {std::string(cell.substr(5, end - 5)), cell.substr(end + 1)};
}

bool is_wkt(std::string_view text) {
  const std::string_view cell = split_srid(text).second;
  const std::size_t bracket = cell.find('(');
  return bracket != none && cell.ends_with(')') &&
         cell.find_first_not_of("( +-.0123456789", bracket) > cell.find_first_of("0123456789") &&
         has_word(lower_case(cell.substr(0, bracket)),
                  "point pointz multipoint polygon multipolygon multisurface curvepolygon");
}

bool holds_wkt(const Table& table, std::size_t column) {
  constexpr std::size_t most_tried = 10;
  for (std::size_t row = 0, tried = 0; row < table.rows() && tried < most_tried; ++row) {
    if (is_wkt(table.text(row, column))) return true;
    tried += is_missing(table.text(row, column)) ? 0 : 1;
  }
  return false;
}

class LocationReader {
 public:
  LocationReader(Reading& reading, const Table& table, const CoordinateColumns& columns)
      : reading_(reading),
        table_(table),
        columns_(columns),
        from_shapes_(columns.wkt || (table.cells().metadata.has_geometry && columns.x == 0)),
        found_{.name = table.name()} {}

  Locations read(NumberReader& numbers, std::span<const std::size_t> rows) {
    if (rows.empty()) return {};
    settle_system(rows.front());
    const bool degrees = found_.system && found_.system->geographic;
    found_.points.reserve(rows.size());
    std::size_t polygons = from_shapes_ ? table_.cells().metadata.polygons : 0;
    if (columns_.wkt) {
      polygons = read_wkt(rows, degrees);
    } else {
      for (const std::size_t row : rows) {
        cancel_point(row);
        const double north = numbers.read(row, columns_.y, degrees ? latitudes : plane_coordinates);
        found_.points.push_back(
            {numbers.read(row, columns_.x, degrees ? longitudes : plane_coordinates), north});
      }
    }
    if (polygons > 0) {
      reading_.note(
          fmt::format("{}: each polygon is placed at its centroid, or if that is outside "
                      "it, at a point inside",
                      table_.name()));
    }
    if (!found_.system && !stated_plane_) doubt_plane();
    found_.geometry =
        found_.system && found_.system->geographic ? Geometry::sphere : Geometry::plane;
    if (found_.system) reading_.log().of(table_.key()).crs = found_.system->name;
    return std::move(found_);
  }

 private:
  bool is_beyond_degrees(std::size_t row) const {
    const auto size = [&](std::size_t column) {
      const WrittenNumber number = parse_written(table_.text(row, column));
      return std::min(std::abs(number.with_point.value_or(infinity)),
                      std::abs(number.with_comma.value_or(infinity)));
    };
    return !within_degrees({size(columns_.x), size(columns_.y)});
  }

  void settle_system(std::size_t first_row) {
    std::string own = columns_.wkt ? split_srid(table_.text(first_row, columns_.x)).first : "";
    if (own.empty()) own = table_.cells().metadata.system;
    const auto named = own.empty() ? std::nullopt : find_system(own);
    if (named && (from_shapes_ || (!columns_.degrees && !named->geographic))) {
      found_.system = named;
      return;
    }
    if (columns_.degrees) found_.system = find_system(wgs84);
    const auto given = reading_.peek_crs(table_.key());
    if (!given) {
      if (!own.empty() && !named && !columns_.degrees) known_system(own, table_.name());
      return;
    }
    const auto& [text, scoped] = *given;
    const auto system = text == "none" ? std::nullopt : std::optional(known_system(text, "--crs"));
    const bool plane = !system || !system->geographic;
    if (plane && columns_.degrees && !scoped && !is_beyond_degrees(first_row)) return;
    reading_.take_crs(table_.key());
    found_.system = system;
    stated_plane_ = !system;
  }

  /// Returns the number of polygons.
  std::size_t read_wkt(std::span<const std::size_t> rows, bool degrees) {
    const Gdal gdal("OGR_G_CreateFromWkt", table_.name() + " has WKT");
    const std::string srid = split_srid(table_.text(rows.front(), columns_.x)).first;
    std::size_t polygons = 0;
    for (const std::size_t row : rows) {
      cancel_point(row);
      const auto fail = [&](std::string_view cause) {
        table_.fail(row, columns_.x,
                    fmt::format("'{}' {}", excerpt(table_.text(row, columns_.x)), cause));
      };
      const auto [own_srid, text] = split_srid(table_.text(row, columns_.x));
      if (own_srid != srid) fail("has another SRID than the first row. Use one.");
      const Shapes shapes = gdal.parse_wkt(std::string(text)).value_or(Shapes());
      if (shapes.rings.empty() && (shapes.points.size() != 1 || !shapes.lines.empty())) {
        fail("is not the WKT of one point or an area. Write it like POINT (8.5 47.4).");
      }
      polygons += shapes.rings.empty() ? 0 : 1;
      found_.points.push_back(shapes.rings.empty() ? shapes.points[0] : point_inside(shapes.rings));
      if (degrees && !within_degrees(found_.points.back())) {
        fail("is no longitude and latitude. Check its coordinate system.");
      }
    }
    return polygons;
  }

  /// GIS geometry that fits degrees nearly always is degrees. Columns x and y often are not.
  void doubt_plane() {
    const std::vector<Point>& points = found_.points;
    const InputOptions& options = reading_.options();
    if (from_shapes_ && std::ranges::all_of(points, within_degrees)) {
      found_.system = find_system(wgs84);
      reading_.note(
          fmt::format("{} names no coordinate system, and is taken as longitude and "
                      "latitude; see --crs CODE, or --crs none for a plane",
                      table_.name()));
    } else if (from_shapes_) {
      reading_.note(fmt::format("{} names no coordinate system; see --crs", table_.name()));
    } else if (!reading_.is_named(table_, "x") && !reading_.is_named(table_, "y") &&
               !options.costs && !options.links && look_like_degrees(points)) {
      reading_.note(fmt::format(
          "{}: x and y look like degrees, but are taken as a plane. If they are degrees, give "
          "--column lon={} --column lat={}",
          table_.name(), table_.header()[columns_.x], table_.header()[columns_.y]));
    }
  }

  Reading& reading_;
  const Table& table_;
  CoordinateColumns columns_;
  bool from_shapes_;
  bool stated_plane_ = false;
  Locations found_;
};

}  // namespace

CoordinateSystem known_system(const std::string& text, const std::string& who) {
  if (auto system = find_system(text)) return *system;
  throw InputError(fmt::format(
      "{}: '{}' is no geographic or projected system that PROJ knows. Give --crs a code like "
      "EPSG:27700, or none for a plane.",
      who, excerpt(text)));
}

std::optional<CoordinateColumns> coordinate_columns(Reading& reading, const Table& table) {
  const auto has = [&](std::string_view role) { return reading.peek(table, role).has_value(); };
  const bool plane_named = reading.is_named(table, "x") || reading.is_named(table, "y");
  const bool degrees = !plane_named && (has("lat") || has("lon"));
  if (degrees || has("x") || has("y")) {
    const std::size_t x = reading.require(table, degrees ? "lon" : "x");
    return CoordinateColumns{x, reading.require(table, degrees ? "lat" : "y"), degrees};
  }
  if (reading.is_left_blank(table, "lat") || reading.is_left_blank(table, "x")) return std::nullopt;
  if (table.cells().metadata.has_geometry) {
    const bool lon = table.header()[0].ends_with("lon");
    reading.log().use(table, lon ? "lon" : "x", 0);
    reading.log().use(table, lon ? "lat" : "y", 1);
    return CoordinateColumns{0, 1, lon};
  }
  const bool named = reading.is_named(table, "geometry");
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    if (named ? reading.find(table, "geometry") != k : !holds_wkt(table, k)) continue;
    reading.take(table, "geometry", k);
    return CoordinateColumns{.x = k, .y = k, .wkt = true};
  }
  return std::nullopt;
}

Locations read_locations(Reading& reading, const Table& table, NumberReader& numbers,
                         const CoordinateColumns& columns, std::span<const std::size_t> rows) {
  return LocationReader(reading, table, columns).read(numbers, rows);
}

}  // namespace withstand::io
