#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "engine/tree/branching.hpp"
#include "engine/tree/workbench.hpp"

// Reliability branching (Achterberg, Koch and Martin 2005). Both children of a few candidates get a
// few steps, on copies of the relaxation, unless their pseudo-costs can be trusted. The best has
// the largest
//   (Δ⁻ + ε) (Δ⁺ + ε),  Δ the rise of a child's bound.

namespace withstand::engine {

/// A domain and how to split it.
struct Split {
  Domain domain;
  Bound bound;
  /// Empty if the domain is to be looked at again as it is.
  std::optional<Branch> branch;
  /// Of the side down, and the side up.
  std::array<Bound, 2> side_bounds{};
};

class StrongBranching {
 public:
  /// It uses the ascent if there is one, which must be one that can be copied.
  StrongBranching(Workbench& bench, Relaxation& relaxation, Branching& branching)
      : structure_(bench.setting.oracle.structure()),
        relaxation_(relaxation),
        branching_(branching),
        cutoff_(bench.cutoff),
        monitor_(bench.setting.monitor),
        ledger_(bench.incumbent.ledger()),
        source_(relaxation.ascent ? bench.setting.ascent.name : source::cuts) {}

  /// A side that can be set aside at once is taken off the domain. Empty if x is too nearly whole.
  std::optional<Split> best_split(const Node& node);

 private:
  /// Brings the relaxation up to date, and returns its bound.
  Bound settle(const Domain& domain);
  /// Down, then up, for each in turn.
  std::vector<Probe> probe_sides(const Domain& domain, std::span<const Branch> branches);
  double score(const std::array<double, 2>& gains, double own_bound) const;

  const Structure& structure_;
  Relaxation& relaxation_;
  Branching& branching_;
  Cutoff& cutoff_;
  Monitor& monitor_;
  const Ledger& ledger_;
  /// Of the relaxation's own bounds.
  std::string_view source_;
};

}  // namespace withstand::engine
