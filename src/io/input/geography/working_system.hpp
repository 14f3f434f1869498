#pragma once

#include <optional>
#include <span>
#include <string>

#include "io/input/geography/locations.hpp"
#include "withstand/input.hpp"

namespace withstand::io {

/// The one coordinate system that all tables of a problem are brought into: that of the first, or
/// WGS 84 if that is geographic or a unit of distance is given.
class WorkingSystem {
 public:
  WorkingSystem() = default;
  /// Of a problem that has been read.
  WorkingSystem(Geometry geometry, const std::string& crs);
  /// Of these tables, which have coordinates.
  WorkingSystem(std::span<const Locations* const> tables, const InputOptions& options,
                const NoteHandler& note);

  Geometry geometry() const { return geometry_; }
  /// Empty unless it is a projected system.
  const std::optional<CoordinateSystem>& plane() const { return plane_; }
  std::string crs() const { return plane_ ? plane_->definition : ""; }

  /// Converts the points. False if one side is degrees, and the other a plane that is nowhere in
  /// particular. Throws InputError on a point that cannot be converted, unless `lenient`: it is
  /// then infinite.
  bool admit(Locations& table, const NoteHandler& note, bool lenient = false) const;

 private:
  Geometry geometry_ = Geometry::none;
  std::optional<CoordinateSystem> plane_;
  /// For x and y without a system: the first projected one.
  std::optional<CoordinateSystem> assumed_;
};

}  // namespace withstand::io
