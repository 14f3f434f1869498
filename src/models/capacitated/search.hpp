#pragma once

#include <functional>
#include <memory>
#include <span>

#include "engine/oracle.hpp"
#include "models/capacitated/instance.hpp"
#include "problem/hazards.hpp"

// Add, drop and interchange for capacitated location (Jacobsen 1983). A design is judged by
// Jensen's bound on some cells, and a move by that on very few. A site that is added is tried in
// place of the few from which it would take most. With many sites open so few cells miss much of
// the risk, so the odds of failure are raised until the bound meets an estimate for the first
// design.

namespace withstand::capacitated {

/// A design's transport and penalty, from a sample of its outcomes.
using Judge = std::function<double(const engine::Selection&)>;

/// With single sourcing the costs are still those of split demand. Cells can overlook that all
/// sites near a customer fail at once, so no design counts as cheaper than it is `uncapacitated`,
/// which is null where nothing fails. All must outlive it.
std::unique_ptr<engine::SearchState> make_cell_search(const Instance& instance,
                                                      const engine::Structure& structure,
                                                      std::span<const State> states,
                                                      const engine::Oracle* uncapacitated,
                                                      Judge judge);

}  // namespace withstand::capacitated
