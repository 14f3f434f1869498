#pragma once

#include "engine/structure.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// A resource for each site and then for each source, with their statuses and the count.
engine::Structure structure_of_sites(const Problem& problem);

/// Narrows the structure's counts to the problem's.
void limit_count(const Problem& problem, engine::Structure& structure);

}  // namespace withstand
