#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/master/cut_check.hpp"
#include "engine/master/separation.hpp"
#include "engine/search/design_finder.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "engine/tree/cutoff.hpp"
#include "engine/tree/node.hpp"

namespace withstand::engine {

/// What all nodes share.
struct Setting {
  Oracle& oracle;
  Separation& separation;
  Monitor& monitor;
  std::size_t groups = 0;
  double gap = 0;
  std::uint64_t seed = 0;
  /// Where a sample of the customers has led the root, and the share of its cost left as its gap.
  std::vector<double> guess;
  double guessed_gap = infinity;
  /// May be null.
  const WarmStart* warm_start = nullptr;
  /// Of any ascent that a node has.
  AscentDevice ascent;
  /// That ascent goes beyond the master, and is yet to be tried.
  bool awaits_stronger = false;
  /// Only with a loaded design.
  std::optional<CutCheck> cut_check;
};

/// What one thread's nodes share.
struct Workbench {
  const Setting& setting;
  Incumbent& incumbent;
  DesignFinder designs;
  Cutoff cutoff;
  Proof effort;

  bool sets_aside(const Node& node) { return cutoff.sets_aside(node.bound, node.domain); }
  void raise(Node& node, const Bound& bound) {
    incumbent.ledger().raise(node.bound, bound, node.domain);
  }
  bool take_turn(std::string_view device, double work) const {
    return setting.monitor.devices().take_turn(device, work);
  }
  /// By the reduced costs of the node's ascent.
  void fix_by_ascent(Node& node) {
    const Ascent& own = *node.relaxation->ascent;
    cutoff.fix(node.domain, {own.bound(), setting.ascent.name}, own.reduced_costs(),
               setting.monitor.devices());
  }
};

}  // namespace withstand::engine
