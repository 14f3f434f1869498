#pragma once

#include <memory>
#include <span>

#include "engine/oracle.hpp"
#include "models/capacitated/instance.hpp"
#include "problem/hazards.hpp"

// Benders cuts on the expected cost of routing, from the duals of each cell (cells.hpp). The cells
// are refined only until the cut does its job. Capacities only add to the cost, so the summed cuts
// of the uncapacitated model hold too, and are taken where they are the stronger. Where a set A of
// customers who must be served is short of capacity, the cut is Hall's condition:
//   Σ_j min(U_j, the demand of A that can reach j) x_j  ≥  the demand of A.

namespace withstand::capacitated {

/// The most cells that are worth their work and their memory, with so many sites bought.
std::size_t most_cells(const Instance& instance, std::size_t sites);

/// The cells are first laid out on the `merged` customers, if there are any. All must outlive it.
std::unique_ptr<engine::Separator> make_cell_separator(
    const Instance& instance, const Instance* merged, std::span<const State> states,
    std::unique_ptr<engine::Oracle> uncapacitated, Monitor& monitor);

}  // namespace withstand::capacitated
