#pragma once

#include "engine/tree/node.hpp"
#include "engine/tree/workbench.hpp"

namespace withstand::engine {

/// Raises the node's bound with its ascent, until that tails off. False if it prunes the node.
bool ascend(Workbench& bench, Node& node);

/// An ascent knows no rules, so its x may be far from any that honours them.
bool breaks_rules(const Structure& structure, const Ascent& ascent);

}  // namespace withstand::engine
