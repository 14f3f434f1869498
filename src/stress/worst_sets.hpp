#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "stress/failure_tree.hpp"

// r-interdiction (Church, Scaparra and Middleton 2004) for r = 2 and 3. The harm of a set D is
//   Σ_a h_a + Σ_{a,b} h_ab + Σ_{a,b,c} h_abc  over D,
// with a term for each pair or triple that starts some customer's plan. Parts that share a term are
// neighbours, and there are few of those. A worst set either holds two neighbours, and then its
// third is a neighbour of theirs or the worst part that is not; or it holds none, and then its harm
// is the sum of its parts' own.

namespace withstand {

/// Losses::worst_sets() of a tree: exact, without trying every set.
std::vector<std::vector<std::size_t>> worst_sets_in(const FailureTree& tree,
                                                    std::span<const std::size_t> parts);

}  // namespace withstand
