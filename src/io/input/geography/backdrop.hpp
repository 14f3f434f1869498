#pragma once

#include <memory>

#include "withstand/input.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// The part of --backdrop around the places, in their coordinates, and thinned to what a page can
/// draw. Null if none is given. Throws InputError.
std::shared_ptr<const Backdrop> read_backdrop(const InputOptions& options, const Problem& problem,
                                              const NoteHandler& note);

}  // namespace withstand::io
