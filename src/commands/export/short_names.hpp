#pragma once

#include <cstddef>

#include "lp/program_files.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// Shortens the longest ids in the program's names, each alike wherever it stands, until no name
/// has more than `most` letters. The key also has the ids that mip_name() has cut.
lp::NameKey shorten_names(lp::Program& program, const Problem& problem, std::size_t most);

}  // namespace withstand
