#include "io/input/geography/coordinate_columns.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include <fmt/core.h>

#include "geo/coordinate_system.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/gis/coordinate_pair.hpp"
#include "io/formats/parse_number.hpp"
#include "io/table/lookalikes.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

using Form = CoordinateColumns::Form;

/// Each role of a coordinate, with the other of its pair.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> partners{
    {{"lat", "lon"}, {"lon", "lat"}, {"x", "y"}, {"y", "x"}}};

/// The first few that are not blank.
std::vector<std::string_view> first_cells(const Table& table, std::size_t column) {
  constexpr std::size_t most_tried = 10;
  std::vector<std::string_view> cells;
  for (std::size_t row = 0; row < table.rows() && cells.size() < most_tried; ++row) {
    const std::string_view cell = table.text(row, column);
    if (!is_missing(cell) && !is_empty_geometry(cell)) cells.push_back(cell);
  }
  return cells;
}

bool is_wkt(std::string_view text) {
  const std::string_view cell = split_srid(text).second;
  const std::size_t bracket = cell.find('(');
  return bracket != none && cell.ends_with(')') &&
         cell.find_first_not_of("( +-.0123456789", bracket) > cell.find_first_of("0123456789") &&
         has_word(lower_case(cell.substr(0, bracket)),
                  "point pointz multipoint polygon multipolygon multisurface curvepolygon");
}

/// Most of its first cells are pairs. Unless they are `expected`, they must be distinctly so.
bool holds_pairs(const Table& table, std::size_t column, bool expected) {
  const std::vector<std::string_view> cells = first_cells(table, column);
  const auto pairs = std::ranges::count_if(cells, [&](std::string_view cell) {
    const std::optional<CoordinatePair> pair = parse_pair(cell);
    return pair && (expected || pair->is_distinct);
  });
  return 2 * static_cast<std::size_t>(pairs) > cells.size();
}

bool suggests_pairs(std::string_view header) {
  return has_word(
      header,
      "coordinates coordinate coords coord location position gps geo geolocation geometry "
      "geom point centroid lat latitude latlon latlng latlong lonlat lnglat longlat xy x "
      "koordinaten coordonnées coordenadas");
}

/// --column lat=HEADER says of a column of pairs that the latitude is first.
std::optional<CoordinateColumns> pairs_by_role(Reading& reading, const Table& table) {
  for (const auto& [role, partner] : partners) {
    const auto column = reading.is_named(table, role) ? reading.peek(table, role) : std::nullopt;
    if (!column || !holds_pairs(table, *column, true)) continue;
    if (reading.is_named(table, partner) && reading.find(table, partner) != column) continue;
    reading.find(table, role);
    return CoordinateColumns{*column, *column, role.size() > 1, Form::pairs};
  }
  return std::nullopt;
}

std::optional<CoordinateColumns> pairs_by_contents(Reading& reading, const Table& table) {
  std::vector<std::size_t> found;
  for (const bool suggested : {true, false}) {
    for (std::size_t k = 0; k < table.header().size(); ++k) {
      if (suggests_pairs(table.header()[k]) != suggested || table.is_left_out(k)) continue;
      if (holds_pairs(table, k, suggested)) found.push_back(k);
    }
  }
  if (found.empty()) return std::nullopt;
  reading.take(table, "geometry", found[0]);
  if (found.size() > 1) {
    reading.caution(
        fmt::format("{}: the coordinates are those of {}, not of {}; see --column geometry=HEADER",
                    table.name(), table.column_name(found[0]), table.column_name(found[1])));
  }
  return CoordinateColumns{found[0], found[0], false, Form::pairs};
}

/// A point that was moved on the map leaves its old lat and lon among the attributes. They count
/// only where nothing says in what system the points are.
bool points_win_over_degrees(const Reading& reading, const Table& table) {
  const Metadata& metadata = table.cells().metadata;
  if (!metadata.has_geometry || metadata.polygons > 0 || table.header()[0] != "x" ||
      names_coordinates(reading, table) || reading.peek(table, "x") != 0U) {
    return false;
  }
  if (!metadata.system.empty() || reading.peek_crs(table.key())) return true;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Point at{parse_number(table.text(row, 0)).value_or(0),
                   parse_number(table.text(row, 1)).value_or(0)};
    if (!within_degrees(at)) return false;
  }
  return true;
}

}  // namespace

std::pair<std::string, std::string_view> split_srid(std::string_view cell) {
  const std::size_t end = cell.find(';');
  if (end == none || lower_case(cell.substr(0, 5)) != "srid=") return {"", cell};
  return {std::string(cell.substr(5, end - 5)), cell.substr(end + 1)};
}

bool names_coordinates(const Reading& reading, const Table& table) {
  return std::ranges::any_of(partners,
                             [&](auto& pair) { return reading.is_named(table, pair.first); });
}

std::optional<std::size_t> column_of_wkt(const Table& table) {
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    if (!table.is_left_out(k) && std::ranges::any_of(first_cells(table, k), is_wkt)) return k;
  }
  return std::nullopt;
}

std::optional<CoordinateColumns> coordinate_columns(Reading& reading, const Table& table) {
  if (reading.is_named(table, "geometry")) {
    const std::size_t k = reading.require(table, "geometry");
    return CoordinateColumns{k, k, false, holds_pairs(table, k, true) ? Form::pairs : Form::wkt};
  }
  if (const auto pairs = pairs_by_role(reading, table)) return pairs;
  const auto has = [&](std::string_view role) { return reading.peek(table, role).has_value(); };
  const bool plane = reading.is_named(table, "x") || reading.is_named(table, "y") ||
                     points_win_over_degrees(reading, table);
  const bool degrees = !plane && (has("lat") || has("lon"));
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
  if (const auto k = column_of_wkt(table)) {
    reading.take(table, "geometry", *k);
    return CoordinateColumns{*k, *k, false, Form::wkt};
  }
  if (reading.is_left_blank(table, "geometry")) return std::nullopt;
  return pairs_by_contents(reading, table);
}

}  // namespace withstand::io
