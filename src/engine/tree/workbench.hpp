#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/master/separation.hpp"
#include "engine/search/design_finder.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "engine/tree/cutoff.hpp"

namespace withstand::engine {

/// What all nodes share.
struct Setting {
  Oracle& oracle;
  Separation& separation;
  Monitor& monitor;
  std::size_t groups = 0;
  double gap = 0;
  std::uint64_t seed = 0;
  /// Where a sample of the customers has led the root, and the share of its cost left as room.
  std::vector<double> guess;
  double guessed_room = infinity;
  /// May be null.
  const Legacy* legacy = nullptr;
  /// The oracle has a stronger ascent, which is yet to be tried.
  bool awaits_stronger = false;
};

/// What one thread's nodes share.
struct Workbench {
  const Setting& setting;
  Incumbent& incumbent;
  DesignFinder designs;
  Cutoff cutoff;
  Proof effort;
};

}  // namespace withstand::engine
