#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/oracle.hpp"
#include "models/kit/nearest_sites.hpp"

// Benders cuts in closed form where all sites fail with one probability q (the levels of Snyder and
// Daskin 2005). With X(t) sites within the cost t, a list of at most R costs
//   ∫ q^min(X(t), R) dt,  from 0 to the penalty.
// The chords of q^X between whole numbers give the convex envelope, and their slopes the cut.

namespace withstand::backup {

class LevelCuts {
 public:
  /// `levels` is 0 for no limit.
  LevelCuts(NearestSites::Reader& list, std::size_t levels) : list_(list), levels_(levels) {}

  /// For the customer that the reader has open; otherwise as Separator::separate().
  bool make(double failure, double penalty, const engine::Query& query, engine::Cut& cut);

  /// How many sites of the list the last cut took into account.
  std::size_t reach() const { return bands_.size(); }

 private:
  /// The costs from one site's up to the next one's.
  struct Band {
    /// The probability of going that far, and how it falls with one more site within.
    double passing = 0;
    double slope = 0;
    /// Where that chord meets X = 0.
    double constant = 0;
  };

  NearestSites::Reader& list_;
  std::size_t levels_;
  std::vector<Band> bands_;
};

}  // namespace withstand::backup
