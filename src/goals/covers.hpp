#pragma once

#include <cstddef>
#include <vector>

#include "engine/structure.hpp"
#include "models/rules/rulebook.hpp"

// Set covering as a structure that is all rules.

namespace withstand {

/// The rulebook's structure for the sites, in which each of `sets` must hold `needed` open ones.
/// Where sites can stand in for others, those are refused, and `start` is changed to match.
engine::Structure covering_structure(const Problem& problem, const Rulebook& rules,
                                     std::vector<SiteSet> sets, std::size_t needed,
                                     engine::Selection& start);

/// Where sites cost nothing, a design may hold some that do nothing. Of `tried`, the dearest go
/// first.
engine::Selection without_needless(const Problem& problem, engine::Selection kept,
                                   engine::Selection tried,
                                   const std::function<bool(const engine::Selection&)>& is_as_good);

}  // namespace withstand
