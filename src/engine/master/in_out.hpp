#pragma once

#include <span>
#include <vector>

#include "engine/structure.hpp"

// In-out separation with a moving centre (Ben-Ameur and Neto 2007), for a cost that is a single
// term. One cut a round lets the master's x swing from corner to corner, so cuts are made at
//   y = centre + step (x − centre),
// and the centre moves to the cheapest y so far. Its cost shows how far the bound could still rise.

namespace withstand::engine {

class InOut {
 public:
  bool has_centre() const { return !centre_.empty(); }
  void centre_on(std::span<const double> point);
  /// Moves the centre into the domain, and forgets its cost.
  void enter(const Structure& structure, const Domain& domain);

  /// Makes the centre itself the next point, as finer cuts will put its cost higher.
  void forget_cost();

  /// Where to cut next. It holds the domain's decisions.
  std::vector<double> towards(std::span<const double> x, const Domain& domain) const;
  /// Gives the whole cost there, and whether that cut separates the master's x.
  void learn(std::span<const double> point, double cost, bool separates);

  /// Infinite until a point of this domain is known.
  double cost() const { return cost_; }
  std::span<const double> centre() const { return centre_; }

 private:
  std::vector<double> centre_;
  double cost_ = infinity;
  double step_ = 1;
  bool stays_ = false;
};

}  // namespace withstand::engine
