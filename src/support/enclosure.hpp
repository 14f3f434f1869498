#pragma once

#include "withstand/costs.hpp"

namespace withstand {

/// A design's price, with any doubt about it: the true cost lies from `least` to `most`. Proofs use
/// only those two, and designs are compared by `cost`.
struct Enclosure {
  double least = 0;
  double cost = infinity;
  double most = infinity;

  /// Infinite for an infeasible design.
  static Enclosure exactly(double cost) { return {cost, cost, cost}; }
  /// The work ended once the design was seen to be too dear.
  static Enclosure at_least(double least) { return {least}; }
  /// `cost` can be had, but the design might be used better.
  static Enclosure between(double least, double cost) { return {least, cost, cost}; }

  /// `cost` is from a sample, and may lie on either side of the true one.
  bool is_estimate() const { return cost < infinity && most == infinity; }
};

}  // namespace withstand
