#include "io/input/geography/working_system.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "io/input/input_rules.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

void note_ballpark(const Locations& table, std::string_view target, std::string_view target_name,
                   const NoteHandler& note) {
  if (!shift_is_ballpark(table.points, table.system->definition, target)) return;
  note(fmt::format(
      "{}: PROJ has no datum shift from {} to {} for its places, so in the latter they may be some "
      "hundred metres off. Check the system, or install its grid",
      table.name, table.system->name, target_name));
}

}  // namespace

WorkingSystem::WorkingSystem(Geometry geometry, const std::string& crs)
    : geometry_(geometry),
      plane_(crs.empty() ? std::nullopt : find_system(crs)),
      assumed_(plane_) {}

WorkingSystem::WorkingSystem(std::span<const Locations* const> tables, const InputOptions& options,
                             const NoteHandler& note) {
  if (tables.empty()) return;
  for (const Locations* table : tables) {
    if (!assumed_ && table->system && !table->system->geographic) assumed_ = table->system;
  }
  const Locations& first = *tables.front();
  const bool great_circles =
      assumed_ && (has_unit_of_length(options) || options.earth_radius || first.has_degrees_too);
  geometry_ = great_circles ? Geometry::sphere : first.geometry;
  if (geometry_ == Geometry::plane) plane_ = assumed_;
  // The map and the GeoJSON are in WGS 84 all the same.
  if (plane_ && first.system) note_ballpark(first, wgs84, "WGS 84", note);
  if (!plane_ || !measures_coordinates(options)) return;
  constexpr double tolerable_stretch = 0.02;
  const double stretch = stretch_at(*plane_, first.points[first.points.size() / 2]);
  note(fmt::format(
      "distances are straight lines in {}, in its unit ({}){}; --unit km or mi gives great circles",
      plane_->name, plane_->unit,
      std::abs(stretch - 1) > tolerable_stretch
          ? fmt::format(", and here {:.2f} times the true ones", stretch)
          : ""));
}

bool WorkingSystem::admit(Locations& table, const NoteHandler& note, bool lenient) const {
  const bool nowhere = geometry_ == Geometry::plane && !plane_;
  if (nowhere || (!table.system && !assumed_)) return table.geometry == geometry_;
  if (!table.system) {
    table.system = assumed_;
    note(fmt::format("{}: x and y are taken to be in {} too; see --crs", table.name,
                     assumed_->name));
  }
  const std::string target = plane_ ? plane_->definition : std::string(wgs84);
  table.geometry = geometry_;
  if (table.system->definition == target) return true;
  const std::string name = plane_ ? plane_->name : "WGS 84";
  note_ballpark(table, target, name, note);
  const std::vector<Point> given = table.points;
  convert(table.points, table.system->definition, target);
  if (const auto lost = std::ranges::find(table.points, infinity, &Point::x);
      lost != table.points.end() && !lenient) {
    const Point at = given[lost - table.points.begin()];
    throw InputError(fmt::format(
        "{}: the point ({}, {}) cannot be converted from {} to {}. Check its coordinate system.",
        table.name, at.x, at.y, table.system->name, name));
  }
  if (table.system->name != name) {
    note(fmt::format("{} is converted from {} to {}", table.name, table.system->name, name));
  }
  return true;
}

}  // namespace withstand::io
