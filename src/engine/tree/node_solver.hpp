#pragma once

#include <vector>

#include "engine/tree/node.hpp"
#include "engine/tree/strong_branching.hpp"
#include "engine/tree/workbench.hpp"

// The work at one node of the tree: its ascent, its cut loop, and the choice of a split.

namespace withstand::engine {

/// Each thread needs its own, with its own incumbent. The root is solved before all others.
class NodeSolver {
 public:
  NodeSolver(const Setting& setting, Incumbent& incumbent, LocalSearch* search,
             Branching branching);

  /// Returns the nodes that are left of it, the most promising last.
  std::vector<Node> solve(Node node);

  /// The two halves of that. The first returns false if nothing is left.
  bool bound(Node& node);
  std::vector<Node> split(Node node);

  Workbench& bench() { return bench_; }
  Cutoff& cutoff() { return bench_.cutoff; }
  Branching& branching() { return branching_; }
  const Proof& effort() const { return bench_.effort; }

 private:
  bool propagate(Node& node);
  void settle(Node& node);
  Split choose_split(const Node& node);
  std::vector<Node> children_of(const Node& node, const Split& split);

  const Structure& structure_;
  Monitor& monitor_;
  Workbench bench_;
  Branching branching_;
};

}  // namespace withstand::engine
