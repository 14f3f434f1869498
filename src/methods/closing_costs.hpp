#pragma once

#include <memory>

#include "engine/oracle.hpp"

// Closing costs, around any model's oracle. They add the term Σ k_j (1 − x_j), whose one cut is
// exact. The model gets each site for its fixed cost less its closing cost, but not below 0, so
// that its own search and its ascent still see what a site is worth.

namespace withstand {

/// The monitor must outlive it.
std::unique_ptr<engine::Oracle> oracle_with_closing_costs(const Problem& problem, Monitor& monitor);

}  // namespace withstand
