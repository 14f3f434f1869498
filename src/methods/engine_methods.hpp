#pragma once

#include <vector>

#include "models/method.hpp"

// The methods that work on any model's oracle: the engine's branch-and-Benders-cut, and iterated
// local search (Lourenço, Martin and Stützle 2003), which repeats
//   best = the cheaper of best and descend(shake(best)).

namespace withstand {

/// "branch-and-cut" and "local-search". They see a problem only through the oracle, so they honour
/// the features of its model.
std::vector<Method> engine_methods(Features of_model);

/// Throws InputError on an unknown name. One that this problem has no use for is harmless.
void check_devices_off(const Method& method, const std::vector<std::string>& off);

/// Descends, then shakes the best design and descends again until that stops paying. No bound.
Outcome run_local_search(const Problem& problem, const SolveOptions& options, Monitor& monitor);

/// The first feasible design, or an infinite bound if there is none.
Outcome find_any_design(const Problem& problem, const SolveOptions& options, Monitor& monitor);

}  // namespace withstand
