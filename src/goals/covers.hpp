#pragma once

#include <cstddef>
#include <vector>

#include "engine/structure.hpp"
#include "models/rules/rulebook.hpp"

// Set covering (Toregas, Swain, ReVelle and Bergman 1971) as a structure that is all rules.

namespace withstand {

/// The rulebook's structure for the sites, in which each of `sets` must hold `needed` open ones.
/// Where sites can stand in for others, those are refused, and `start` is changed to match.
engine::Structure covering_structure(const Problem& problem, const Rulebook& rules,
                                     std::vector<SiteSet> sets, std::size_t needed,
                                     engine::Selection& start);

/// The same for the fewest sites, whose sets are those of the standards.
engine::Structure covering_structure(const Problem& problem, const Rulebook& rules);

/// Each customer who must be served needs a site that it can reach.
std::vector<engine::Cut> rows_of_required_service(const Problem& problem);

}  // namespace withstand
