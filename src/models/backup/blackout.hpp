#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"

// A penalty φ above the cost D of a customer's farthest site splits off, where lists have no limit:
//   cost with penalty φ = cost with penalty D + (φ − D) Π q,  over the open sites that it can reach.
// The last part is one term for all customers who reach the same sites. It is exp(Σ x ln q), which
// is convex in x, and is bounded by outer approximation (Duran and Grossmann 1986). Left in the
// customers' cuts, a high penalty would drown out the distances.

namespace withstand::backup {

/// That all open sites of a set are down.
struct Blackout {
  std::vector<Index> sites;
  double cost = 0;
};

struct PenaltySplit {
  /// By client: what is left of its penalty.
  std::vector<double> penalties;
  std::vector<Blackout> blackouts;
};

PenaltySplit split_penalties(const Instance& instance);

/// Cuts on the expected cost of a blackout, over all states.
void separate_blackout(const Instance& instance, const Blackout& blackout,
                       std::span<const double> x, engine::Cut& cut);

}  // namespace withstand::backup
