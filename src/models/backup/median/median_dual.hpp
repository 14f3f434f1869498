#pragma once

#include <cstddef>
#include <vector>

#include "engine/structure.hpp"

// The Lagrangian dual of a location problem without failures, in doubles and by customer. With
// multipliers v and a multiplier λ on each site,
//   net_j = f_j + λ − Σ_i max(0, v_i − c_ij),
// and the sites with a negative net cost open.

namespace withstand::backup {

struct MedianDual {
  struct Pair {
    engine::Index site = 0;
    double cost = 0;
  };

  struct CustomerRow {
    /// The undecided sites that cost it less than `limit`, which it pays at most.
    std::vector<Pair> pairs;
    double limit = 0;
    double multiplier = 0;
    /// How far the multiplier could move without lowering the bound.
    double play = 0;
  };

  std::vector<CustomerRow> customers;
  /// By site. Infinite for those that are decided.
  std::vector<double> fixed_costs, net_costs;
  double count_multiplier = 0;

  /// Computes the net costs afresh.
  void set_count_multiplier(double value);
  /// A sweep of coordinate ascent (Wedelin 1995), which leaves each multiplier in the middle of its
  /// best range. After many, few ties are left but those that the LP's fractions force.
  void centre();
};

}  // namespace withstand::backup
