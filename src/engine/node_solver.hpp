#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/branch_and_cut.hpp"
#include "engine/cutoff.hpp"
#include "engine/design_finder.hpp"
#include "engine/lookahead.hpp"
#include "engine/node.hpp"

// The work at one node of the tree: the ascent, the cutting-plane loop (Kelley 1960), reduced-cost
// fixing, and the choice of a split.

namespace withstand::engine {

/// What all nodes share.
struct Setting {
  Oracle& oracle;
  Separation& separation;
  Monitor& monitor;
  std::size_t groups = 0;
  double gap = 0;
  /// Where a sample of the customers has led the root, and the share of its cost left as room.
  std::vector<double> guess;
  double guessed_room = infinity;
  /// May be null.
  const Legacy* legacy = nullptr;
};

/// Each thread needs its own, with its own incumbent. The root is solved before all others.
class NodeSolver {
 public:
  NodeSolver(const Setting& setting, Incumbent& incumbent, LocalSearch* search,
             Branching branching);

  /// Returns the nodes that are left of it, the most promising last.
  std::vector<Node> solve(Node node);

  Cutoff& cutoff() { return cutoff_; }
  Branching& branching() { return branching_; }
  DesignFinder& designs() { return designs_; }
  const Proof& effort() const { return effort_; }

 private:
  /// The next three return false if they prune the node.
  bool ascend(Node& node);
  bool hand_to_master(Node& node);
  bool tighten(Node& node);

  bool breaks_rules(const Ascent& ascent) const;
  void retire(const Node& node);
  void solve_within_rules(Master& master);

  /// One solve of the master, with what follows from it. Empty if the cut loop is to go on, and
  /// else whether the node lives.
  std::optional<bool> solve_master(Node& node, std::size_t slack_solves);
  std::optional<bool> cut_by_groups(Node& node);
  std::optional<bool> cut_rules(Node& node);
  std::optional<bool> cut_single_term(Node& node);
  /// Returns whether the cut separates the master's x.
  bool cut_at(const Node& node, std::span<const double> point, double accuracy);
  double add_cuts(const Node& node, bool in_out, double accuracy, bool may_reuse);
  /// Returns by how much they are violated in all.
  double add_violated(Master& master, std::vector<GroupCut> cuts);
  bool fix(Domain& domain, double bound, std::span<const double> reduced_costs);
  void fix_by_reduced_cost(Node& node);
  Split choose_split(const Node& node, bool by_master);
  std::vector<Node> children_of(const Node& node, const Split& split);
  double accuracy_for(double room) const;
  /// What the root's cuts are stabilised towards.
  std::vector<double> centre() const;

  const Setting& setting_;
  const Structure& structure_;
  Monitor& monitor_;
  Incumbent& incumbent_;
  DesignFinder designs_;
  Cutoff cutoff_;
  Branching branching_;
  Proof effort_;
  /// Whether the present node's cuts pass only to the nodes below it.
  bool has_own_copy_ = false;
};

}  // namespace withstand::engine
