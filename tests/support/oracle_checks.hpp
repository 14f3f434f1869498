#pragma once

#include "withstand/problem.hpp"

// What the engine relies on in any model's oracle, checked inside a property on a tiny problem.

namespace withstand::test {

/// At a random point no cut exceeds a true cost, and at a design the cuts meet it.
void require_sound_cuts(const Problem& problem);

/// In random domains, one after the other, the ascent's bound, reduced costs and cuts all hold.
void require_sound_ascent(const Problem& problem);

/// The tree alone, with no first design to lean on, reaches the optimum and never passes it.
void require_tree_finds(const Problem& problem, double optimum);

/// The least price of any allowed set of sites within the budget. It suits many customers.
double enumerated_optimum(const Problem& problem);

}  // namespace withstand::test
