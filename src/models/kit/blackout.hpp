#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/oracle.hpp"
#include "problem/hazards.hpp"

// A penalty φ above the cost D at which a customer would try every site splits off:
//   cost with penalty φ = cost with penalty D + (φ − D) Π q,  over the open sites that it can
//   reach.
// The last part is one term for all customers who reach the same sites. It is exp(Σ x ln q), which
// is convex in x, and is bounded by outer approximation (Duran and Grossmann 1986). Left in the
// customers' cuts, a high penalty would drown out the distances.

namespace withstand {

/// That all open sites of a set are down.
struct Blackout {
  std::vector<engine::Index> sites;
  double cost = 0;
};

struct PenaltySplit {
  /// By customer: what is left of its penalty.
  std::vector<double> penalties;
  std::vector<Blackout> blackouts;
};

/// Passes the customers on to `inner`. After them come the blackouts, over the `states`. The last
/// two must outlive it.
std::unique_ptr<engine::Separator> with_blackouts(std::unique_ptr<engine::Separator> inner,
                                                  const PenaltySplit& split,
                                                  std::span<const State> states);

}  // namespace withstand
