#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/tree/node.hpp"
#include "engine/tree/workbench.hpp"

// The cutting-plane loop (Kelley 1960) at one node, with reduced-cost fixing.

namespace withstand::engine {

class CutLoop {
 public:
  /// With its own copy of the relaxation, a node's cuts pass only to the nodes below it.
  CutLoop(Workbench& bench, bool has_own_copy);

  /// Gives the master its first cuts, and lets it tighten the node. False if that prunes it.
  bool run(Node& node);

 private:
  bool tighten(Node& node);
  void retire(const Node& node);
  /// Every cut passes here, to be checked against a loaded design.
  void add(const Node& node, std::vector<GroupCut> cuts, std::string_view source);
  void solve_within_rules(const Node& node);

  /// One solve of the master, with what follows from it. Empty if the cut loop is to go on, and
  /// else whether the node lives.
  std::optional<bool> solve_master(Node& node, std::size_t slack_solves);
  std::optional<bool> cut_by_groups(Node& node);
  /// At the root, to a stronger ascent.
  bool gives_way(double cutoff_gap, double progress) const;
  std::optional<bool> cut_rules(Node& node);
  std::optional<bool> cut_single_term(Node& node);
  /// Returns whether the cut separates the master's x.
  bool cut_at(const Node& node, std::span<const double> point, double accuracy);
  double add_cuts(const Node& node, bool in_out, double accuracy);
  /// Returns by how much they are violated in all.
  double add_violated(const Node& node, std::vector<GroupCut> cuts);
  void fix_by_reduced_cost(Node& node);
  double accuracy_for(double cutoff_gap) const;
  /// What the root's cuts are stabilised towards.
  std::vector<double> centre() const;

  Workbench& bench_;
  const Setting& setting_;
  const Structure& structure_;
  Monitor& monitor_;
  const Incumbent& incumbent_;
  DesignFinder& designs_;
  Cutoff& cutoff_;
  bool has_own_copy_;
};

}  // namespace withstand::engine
