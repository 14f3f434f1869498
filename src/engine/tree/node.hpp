#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "engine/master/in_out.hpp"
#include "engine/master/master.hpp"
#include "engine/master/separation.hpp"
#include "engine/relax/ascent.hpp"
#include "engine/tree/branching.hpp"

namespace withstand::engine {

/// What bounds a node, as its parent left it. Either part may be missing.
struct Relaxation {
  std::optional<Master> master;
  std::unique_ptr<Ascent> ascent;
  InOut in_out;

  /// Otherwise the nodes that share it change it in turn.
  bool can_copy() const {
    return (!master || master->can_copy()) && (!ascent || ascent->can_copy());
  }

  std::shared_ptr<Relaxation> copy() const {
    auto other = std::make_shared<Relaxation>();
    if (master) other->master.emplace(master->copy());
    other->in_out = in_out;
    if (ascent) other->ascent = ascent->copy();
    return other;
  }
};

struct Node {
  Domain domain;
  std::shared_ptr<Relaxation> relaxation;
  Bound bound;
  std::size_t depth = 0;
  /// How it came from its parent.
  std::optional<Branch> branch;
  bool up = false;
  double parent_bound = 0;
  /// About how much memory it keeps in use.
  std::size_t bytes = 0;
  /// It is a single design, which the oracle has yet to settle.
  bool is_unsettled = false;
  /// It is a root that was left unfinished, as a stronger ascent is likely to do better.
  bool gives_way = false;
  /// Whether the master, and not an ascent, has the last word on its x.
  bool by_master = false;
};

}  // namespace withstand::engine
