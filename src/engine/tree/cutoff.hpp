#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/incumbent.hpp"
#include "support/tolerances.hpp"

// Pruning by bound (Land and Doig 1960). With an incumbent of cost U, designs are set aside once
//   bound ≥ U (1 − gap).
// The least bound of all those is kept, as the final bound must hold for them too.

namespace withstand::engine {

class Cutoff {
 public:
  Cutoff(const Structure& structure, const Incumbent& incumbent, double gap)
      : structure_(structure), incumbent_(incumbent), gap_(gap) {}

  /// The incumbent's cost; without one, more than any design's.
  double upper() const {
    if (incumbent_.found()) return incumbent_.cost();
    if (!structure_.ceiling_binds) return 2 * structure_.ceiling + 1;
    return structure_.ceiling * (1 + tolerance::whole_cost_relative) +
           2 * tolerance::whole_cost_absolute;
  }

  /// Designs with at least this bound may be set aside.
  double threshold() const {
    if (!incumbent_.found()) return upper();
    const double needed = upper() * (1 - tolerance::engine_gap_share * gap_);
    return structure_.whole_numbers ? std::min(needed, std::ceil(needed) - 1 + margin()) : needed;
  }

  /// Sets aside designs with this bound, if it is high enough.
  bool sets_aside(double bound) {
    if (!(bound >= threshold())) return false;
    least_set_aside_ = std::min(least_set_aside_, bound);
    return true;
  }

  /// Reduced-cost fixing. Returns whether it decided anything.
  bool fix(Domain& domain, double bound, std::span<const double> reduced_costs) {
    const double room = threshold() - bound;
    bool changed = false;
    for (std::size_t r = 0; r < reduced_costs.size(); ++r) {
      const double rise = std::abs(reduced_costs[r]);
      if (domain.decisions[r] == Decision::open_question && rise > 0 && rise >= room &&
          sets_aside(bound + rise)) {
        domain.decisions[r] = reduced_costs[r] > 0 ? Decision::refused : Decision::bought;
        changed = true;
      }
    }
    return changed;
  }

  /// Sets aside designs with this bound, however low it is.
  void give_up(double bound) { least_set_aside_ = std::min(least_set_aside_, bound); }

  /// Takes over what another has set aside.
  void merge(const Cutoff& other) {
    least_set_aside_ = std::min(least_set_aside_, other.least_set_aside_);
  }

  /// The bound on all designs, given one on those still to be looked at.
  double overall_bound(double open_bound) const {
    double bound = std::min(open_bound, least_set_aside_);
    if (structure_.whole_numbers) bound = std::max(bound, std::ceil(bound - margin() / 2));
    return std::min(bound, incumbent_.cost());
  }

 private:
  double margin() const {
    return tolerance::whole_cost_relative * upper() + tolerance::whole_cost_absolute;
  }

  const Structure& structure_;
  const Incumbent& incumbent_;
  double gap_;
  double least_set_aside_ = infinity;
};

}  // namespace withstand::engine
