#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/rules/tally.hpp"
#include "support/monitor.hpp"
#include "support/random.hpp"

// Looks for sites that keep all rules, whatever they cost: the breakout method (Morris 1993), as
// Zhang, Lü, Su, Li, Fang and Ma (2020) use it for covering. Each step takes a broken row at
// random, and makes the best swap that helps it. Where that gains nothing the broken rows gain
// importance, which leads the search out of any local optimum.

namespace withstand::engine {

class WeightingSearch {
 public:
  /// Every resource is a site. `structure` has rules, and must outlive it.
  WeightingSearch(const Structure& structure, const Selection& start, std::uint64_t seed);

  /// Closes the sites that are missed least, until no more than so many are open; and keeps to it.
  void limit_to(std::size_t most_sites);
  /// Goes on until no row is broken, or for about so much work, in terms of rows looked at.
  bool run(double work, Monitor& monitor);

  Selection selection() const;

 private:
  struct Move {
    double change = infinity;
    Index add = none;
    Index drop = none;
    /// Of equal moves, that whose sites have rested longest is taken.
    std::size_t moved_at = 0;
  };

  bool is_free(Index site) const;
  bool is_rested(Index site) const { return moved_at_[site] + rest_ <= step_; }
  void flip(Index site);
  void consider(Index add, Index drop, double change, Move& best) const;
  Index least_missed() const;
  void try_adding(Index site, Index spare, Move& best);
  void try_covering_with(Index site, Index spare, Move& best);
  Move best_move(const Cut& row);

  const Structure& structure_;
  Tally tally_;
  Random random_;
  std::size_t most_sites_;
  std::vector<Index> open_;
  std::vector<std::size_t> moved_at_;
  std::size_t step_;
  /// A site that has moved stays for so many steps (its tabu tenure).
  std::size_t rest_ = 0;
  double work_ = 0;
  /// By site, and the sites for which it is set.
  std::vector<double> interplay_;
  std::vector<Index> touched_;
  /// If every row asks for one site of some: each site's rows, and room to sum by Tally::Keeper.
  std::vector<std::vector<Index>> plain_columns_;
  std::vector<float> kept_;
};

}  // namespace withstand::engine
