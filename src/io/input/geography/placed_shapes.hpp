#pragma once

#include <string>

#include "geo/shapes.hpp"
#include "io/input/geography/working_system.hpp"
#include "withstand/input.hpp"

// Files that are geometry alone. `kind`, "region" or "backdrop", is what --crs calls one.

namespace withstand::io {

/// The system that a file of shapes would have as the first table.
WorkingSystem system_of_shapes(const Source& source, const std::string& kind,
                               const InputOptions& options, const NoteHandler& note);

/// Its shapes, in that system. A point of a backdrop that has no place there is infinite. Throws
/// InputError.
Shapes read_shapes_in(const WorkingSystem& system, const Source& source, const std::string& kind,
                      const InputOptions& options);

}  // namespace withstand::io
