#include "io/formats/gis/read_shapes.hpp"

#include <cmath>

#include <fmt/core.h>

#include "io/formats/encoding.hpp"
#include "io/formats/gis/gis_book.hpp"
#include "io/formats/json.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/source.hpp"
#include "problem/checks.hpp"
#include "support/platform/memory.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

class GeometryReader {
 public:
  GeometryReader(std::string name, std::string kind)
      : name_(std::move(name)), kind_(std::move(kind)) {}

  ShapeLayer read(const std::string& text) {
    require_memory(20.0 * text.size(), name_);
    const auto check_depth = [&](int depth, Json::parse_event_t, const Json&) {
      if (depth > static_cast<int>(deepest_nesting)) fail("it is nested too deeply");
      return true;
    };
    const Json document = parse_json(text, check_depth, false);
    if (document.is_discarded()) fail("it is not valid JSON");
    add_object(document);
    const Json* system = &document;
    for (const char* key : {"crs", "properties", "name"}) {
      system = system != nullptr && system->contains(key) ? &(*system)[key] : nullptr;
    }
    const bool named = system != nullptr && system->is_string();
    return {std::move(shapes_), named ? system->get<std::string>() : ""};
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{} is no {}: {}. Give GeoJSON, a shapefile, a GeoPackage or KML.",
                                 name_, kind_, cause));
  }

  const Json::array_t& list(const Json& value) const {
    if (!value.is_array()) fail("its coordinates are not lists of rings or of positions");
    return value.get_ref<const Json::array_t&>();
  }

  void add_object(const Json& object) {
    if (!object.is_object()) return;
    if (object.contains("geometry")) add_object(object["geometry"]);
    for (const char* members : {"features", "geometries"}) {
      if (!object.contains(members)) continue;
      for (const Json& member : object[members]) add_object(member);
    }
    if (!object.contains("type") || !object["type"].is_string() ||
        !object.contains("coordinates")) {
      return;
    }
    const std::string type = object["type"];
    if (!type.starts_with("Multi")) return add_part(type, object["coordinates"]);
    for (const Json& part : list(object["coordinates"])) add_part(type, part);
  }

  void add_part(std::string_view type, const Json& coordinates) {
    if (list(coordinates).empty()) return;
    if (type.ends_with("Point")) shapes_.points.push_back(point_of(coordinates));
    if (type.ends_with("LineString")) shapes_.lines.push_back(path_of(coordinates));
    if (!type.ends_with("Polygon")) return;
    for (std::size_t k = 0; k < coordinates.size(); ++k) {
      shapes_.add_ring(path_of(coordinates[k]), k > 0);
      if (coordinates[k].empty() || shapes_.rings.back().corners.size() < 3) {
        fail("a ring has fewer than three corners");
      }
    }
  }

  std::vector<Point> path_of(const Json& positions) const {
    std::vector<Point> path;
    for (const Json& position : list(positions)) path.push_back(point_of(position));
    return path;
  }

  Point point_of(const Json& position) const {
    const auto coordinate = [&](std::size_t axis) {
      if (list(position).size() < 2 || !position[axis].is_number() ||
          std::abs(position[axis].get<double>()) > largest_amount) {
        fail("a position is not two numbers of a usable size");
      }
      return position[axis].get<double>();
    };
    return {coordinate(0), coordinate(1)};
  }

  std::string name_, kind_;
  Shapes shapes_;
};

}  // namespace

std::vector<ShapeLayer> read_shapes(const Source& source, const std::string& kind) {
  const std::string name = display_name(source);
  const auto bytes = shared_bytes(source);
  std::vector<ShapeLayer> layers;
  if (const auto file = GisBook::open(bytes, name, [] { return std::string(); })) {
    for (const Book::Sheet& sheet : file->sheets()) layers.push_back(file->shapes(sheet));
  } else {
    refuse_foreign_format(*bytes, name);
    layers.push_back(
        GeometryReader(name, kind).read(*decoded(bytes, name, {}, [](const auto&) {})));
  }
  for (ShapeLayer& layer : layers) {
    if (layer.system.empty()) layer.system = source.crs;
  }
  return layers;
}

}  // namespace withstand::io
