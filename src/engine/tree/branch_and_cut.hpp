#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/incumbent.hpp"
#include "engine/master/separation.hpp"
#include "engine/oracle.hpp"
#include "support/monitor.hpp"

// Branch-and-Benders-cut (Fischetti, Ljubić and Sinnl 2016). The problem
//   min  f x + Σ_i Q_i(x),  x binary,
// where Q_i(x) is the cost of customer i's cheapest plan, is solved in one tree. At each node the
// Q_i are bounded from below by cuts, which the model's oracle makes at the LP's x. The nodes with
// the least bounds start short dives, which run side by side.

namespace withstand::engine {

struct Proof {
  /// No design costs less. Infinite if none is feasible.
  Bound bound;
  std::size_t nodes = 0;
  std::size_t rounds = 0;
};

/// What a tree leaves to the next, which has the same model under more rules.
struct WarmStart {
  Bound bound;
  /// The root's last cuts, and the resources that had a share there.
  std::vector<GroupCut> cuts;
  std::vector<Index> support;
};

/// Improves the incumbent until it is proven within `gap`, the monitor says stop, or about so many
/// nodes are solved. With a `warm_start` it starts from that and renews it, and retires no
/// resource. If its work is abandoned, the incumbent and the bound are those reached by then.
Proof branch_and_cut(Oracle& oracle, Incumbent& incumbent, Monitor& monitor, double gap,
                     std::uint64_t seed, std::size_t most_nodes = none,
                     WarmStart* warm_start = nullptr);

}  // namespace withstand::engine
