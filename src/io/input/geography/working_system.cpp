#include "io/input/geography/working_system.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "withstand/error.hpp"

namespace withstand::io {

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
  const bool great_circles = assumed_ && (options.unit || options.earth_radius);
  geometry_ = great_circles ? Geometry::sphere : first.geometry;
  if (geometry_ == Geometry::plane) plane_ = assumed_;
  if (!plane_ || options.costs || options.links) return;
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
  const std::vector<Point> given = table.points;
  convert(table.points, table.system->definition, target);
  const std::string name = plane_ ? plane_->name : "WGS 84";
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
