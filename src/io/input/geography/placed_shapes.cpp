#include "io/input/geography/placed_shapes.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "io/formats/gis/read_shapes.hpp"
#include "io/formats/source.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// An edge that is straight in one system is curved in another.
void shorten_edges(Shapes& shapes) {
  constexpr double steps_across = 64;
  Box box;
  shapes.for_each_point([&](Point at) { box.add(at); });
  const double step = length(box.size()) / steps_across;
  for (Ring& ring : shapes.rings) {
    std::vector<Point> corners;
    for (std::size_t k = 0; k < ring.corners.size(); ++k) {
      const Point edge = ring.corners[(k + 1) % ring.corners.size()] - ring.corners[k];
      const int steps = 1 + (step > 0 ? static_cast<int>(length(edge) / step) : 0);
      for (int n = 0; n < steps; ++n) corners.push_back(ring.corners[k] + 1.0 * n / steps * edge);
    }
    ring.corners = std::move(corners);
  }
}

/// Without a system, what fits degrees is degrees, unless the places are `nowhere` in particular.
Locations locations_of(ShapeLayer& layer, const std::string& name, const std::string& kind,
                       const InputOptions& options, bool nowhere) {
  Locations found{.name = name};
  layer.shapes.for_each_point([&](Point at) { found.points.push_back(at); });
  const bool degrees = std::ranges::all_of(found.points, within_degrees);
  const auto given = [&](const std::string& scope) {
    return options.dialects.contains(scope) ? options.dialects.at(scope).crs : std::nullopt;
  };
  std::string text = layer.system;
  if (given(kind) && !text.empty() && find_system(text)) {
    throw InputError(fmt::format("--crs cannot be honoured: {} names its own system.", name));
  }
  if (given(kind)) text = *given(kind);
  if (text.empty() && !degrees) text = given("").value_or("");
  if (text.empty() && degrees && !nowhere) text = wgs84;
  if (!text.empty() && text != "none") found.system = known_system(text, name);
  found.geometry = found.system && found.system->geographic ? Geometry::sphere : Geometry::plane;
  return found;
}

}  // namespace

WorkingSystem system_of_shapes(const Source& source, const std::string& kind,
                               const InputOptions& options, const NoteHandler& note) {
  ShapeLayer layer = std::move(read_shapes(source, kind).front());
  const Locations found = locations_of(layer, display_name(source), kind, options, false);
  if (!found.system || found.points.empty()) return {Geometry::sphere, ""};
  return {std::array{&found}, options, note};
}

Shapes read_shapes_in(const WorkingSystem& system, const Source& source, const std::string& kind,
                      const InputOptions& options) {
  const std::string name = display_name(source);
  const bool nowhere = system.geometry() == Geometry::plane && !system.plane();
  Shapes all;
  for (ShapeLayer& layer : read_shapes(source, kind)) {
    Locations found = locations_of(layer, name, kind, options, nowhere);
    const std::string target = system.plane() ? system.crs() : std::string(wgs84);
    if (kind == "region" && !nowhere && found.system && found.system->definition != target) {
      shorten_edges(layer.shapes);
      found = locations_of(layer, name, kind, options, nowhere);
    }
    // x and y without a system may be degrees too, so they take any shapes as they are.
    if (!system.admit(found, [](const std::string&) {}, kind == "backdrop") && !nowhere) {
      const auto beyond = std::ranges::find_if_not(found.points, within_degrees);
      const Point at = beyond == found.points.end() ? Point() : *beyond;
      throw InputError(fmt::format(
          "{} has the corner ({}, {}), which is no longitude and latitude. Give it in degrees, "
          "longitude first, or name its system with --crs {}=CODE.",
          name, at.x, at.y, kind));
    }
    auto next = found.points.begin();
    layer.shapes.for_each_point([&](Point& at) { at = *next++; });
    all.add(std::move(layer.shapes));
  }
  return all;
}

}  // namespace withstand::io
