#pragma once

#include <string>
#include <string_view>

#include "io/formats/cells.hpp"
#include "withstand/input.hpp"

// The format of the Transportation Networks for Research collection.

namespace withstand::io {

bool looks_like_tntp(std::string_view text);

/// A network as a table of links, a file of nodes as one of places, or a file of trips as a table
/// of zones with the trips that start in each. Throws InputError.
Cells parse_tntp(std::string_view text, const std::string& name, const NoteHandler& note);

}  // namespace withstand::io
