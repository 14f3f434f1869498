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
  Cutoff(const Structure& structure, Incumbent& incumbent, double gap)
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

  /// Sets the domain aside, if its bound is high enough.
  bool sets_aside(const Bound& bound, const Domain& domain) {
    if (!(bound.value >= threshold())) return false;
    give_up(bound, domain);
    return true;
  }

  /// The same, however low it is.
  void give_up(const Bound& bound, const Domain& domain) {
    incumbent_.ledger().keep(bound, domain);
    least_set_aside_ = std::min(least_set_aside_, bound);
  }

  /// Reduced-cost fixing. Returns whether it decided anything.
  bool fix(Domain& domain, const Bound& bound, std::span<const double> reduced_costs,
           DeviceLog& devices) {
    if (!devices.take_turn(device::fixing, static_cast<double>(reduced_costs.size()))) return false;
    const double enough = threshold();
    std::vector<Fixing> fixings;
    for (Index r = 0; r < reduced_costs.size(); ++r) {
      const double rise = std::abs(reduced_costs[r]);
      if (domain.decisions[r] == Decision::open_question && rise > 0 &&
          bound.value + rise >= enough) {
        fixings.push_back({r, reduced_costs[r] > 0 ? Decision::refused : Decision::bought, rise});
        least_set_aside_ = std::min(least_set_aside_, {bound.value + rise, bound.source});
      }
    }
    if (fixings.empty()) return false;
    incumbent_.ledger().keep(bound, domain, fixings);
    for (const Fixing& fixing : fixings) domain.decisions[fixing.resource] = fixing.decision;
    devices.add_bound(device::fixing);
    return true;
  }

  /// Takes over what another has set aside.
  void merge(const Cutoff& other) {
    least_set_aside_ = std::min(least_set_aside_, other.least_set_aside_);
  }

  /// The bound on all designs, given one on those still to be looked at.
  Bound overall_bound(const Bound& open) const {
    Bound bound = std::min(open, least_set_aside_);
    if (structure_.whole_numbers)
      bound.value = std::max(bound.value, std::ceil(bound.value - margin() / 2));
    require_under(bound, incumbent_.price().most);
    return bound;
  }

 private:
  double margin() const {
    return tolerance::whole_cost_relative * upper() + tolerance::whole_cost_absolute;
  }

  const Structure& structure_;
  Incumbent& incumbent_;
  double gap_;
  Bound least_set_aside_{infinity};
};

}  // namespace withstand::engine
