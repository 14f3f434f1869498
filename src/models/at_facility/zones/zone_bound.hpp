#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "models/at_facility/zones/zone_tails.hpp"
#include "support/platform/parallel.hpp"

// A Lagrangian bound (Cornuéjols, Fisher and Nemhauser 1977) on the designs of some zones. With the
// tails T of zone_tails.hpp, a customer who starts at site j pays at least c_ij = d_ij + T_j. For
// any λ_i up to its penalty,
//   cost ≥ Σ_i w_i λ_i + Σ_{open j} (f_j − Σ_i w_i max(0, λ_i − c_ij)).
// λ_i is what the customer's second best zone costs it, so it counts towards one zone only.

namespace withstand::at_facility {

/// Holds one thread's scratch space.
class alignas(worker_alignment) ZoneBound {
 public:
  explicit ZoneBound(const ZoneTables& tables) : tables_(tables), tails_(tables) {}

  /// No design of these zones costs less.
  double of(const Zones& zones);
  /// After that, for all their sites in order: what a design with this one adds to the bound.
  std::span<const double> rises() const { return rises_; }
  /// And the work that it took, in pairs of a customer and a site.
  double work() const;

 private:
  void find_multipliers(const Zones& zones);

  const ZoneTables& tables_;
  ZoneTails tails_;
  /// By site, at the least and the greatest penalty. A true tail is concave in between, so it lies
  /// above their chord.
  std::vector<double> low_tails_, high_tails_;
  /// The c_ij, at [site][customer].
  std::vector<double> starts_;
  /// By customer: the least start in one zone, in all, and in all but the best.
  std::vector<double> in_zone_, best_, multipliers_;
  std::vector<double> rises_, net_costs_;
};

}  // namespace withstand::at_facility
