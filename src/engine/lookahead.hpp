#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "engine/branching.hpp"
#include "engine/cutoff.hpp"
#include "engine/master.hpp"

// Strong branching (Achterberg, Koch and Martin 2005). Both children of a few candidates are solved
// on the master's present cuts, and the best has the largest
//   (Δ⁻ + ε) (Δ⁺ + ε),  Δ the rise of a child's bound.
// Where new cuts are dear, that costs a fraction of a node and saves many. Refusing one site only
// moves its share next door, so a split is on a whole neighbourhood (Ryan and Foster 1981).

namespace withstand::engine {

/// A domain and how to split it.
struct Split {
  Domain domain;
  double bound = 0;
  /// Empty if the domain is to be looked at again as it is.
  std::optional<Branch> branch;
  /// Of the side down, and the side up.
  std::array<double, 2> side_bounds{};
  /// Whether a side of some split has been taken off the domain.
  bool narrowed = false;
};

class Lookahead {
 public:
  Lookahead(const Structure& structure, Master& master, Branching& branching, Cutoff& cutoff, Monitor& monitor)
      : structure_(structure), master_(master), branching_(branching), cutoff_(cutoff), monitor_(monitor) {}

  /// The best of so many `tries`. A side that can be set aside at once is taken off the domain.
  Split best_split(Domain domain, double bound, std::size_t tries);

 private:
  std::vector<Branch> shortlist(const Domain& domain, std::size_t length) const;
  /// Turns a split on a site into one on it and the sites that could stand in for it.
  void widen(Branch& branch, const Domain& domain) const;
  /// Down, then up, for each in turn.
  std::vector<Master::Probe> probe_sides(const Domain& domain, std::span<const Branch> branches);
  /// Records what the branch gains, and returns its score.
  double rate(const Branch& branch, double own_bound, const std::array<double, 2>& bounds);

  const Structure& structure_;
  Master& master_;
  Branching& branching_;
  Cutoff& cutoff_;
  Monitor& monitor_;
};

}  // namespace withstand::engine
