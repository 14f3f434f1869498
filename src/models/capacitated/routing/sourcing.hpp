#pragma once

#include <optional>
#include <span>
#include <vector>

#include "models/capacitated/routing/cost_columns.hpp"
#include "support/monitor.hpp"

// Single sourcing at a given set of sites: the generalised assignment problem (Ross and Soland
// 1975)
//   min Σ d_i c_ij y_ij,  Σ_j y_ij = 1,  Σ_i d_i y_ij ≤ U_j,  y binary.
// Split demand gives a bound, and site duals λ and duals v. A solution that uses a pair costs at
// least d_i (c_ij + λ_j − v_i) more, which rules out most pairs. HiGHS decides among the rest.

namespace withstand::capacitated {

struct Sourcing {
  /// By customer: its column in the table. Empty if none was found.
  std::vector<Index> columns;
  /// Transport and penalty.
  double cost = infinity;
  /// No sourcing costs less. Infinite if there is none.
  double bound = 0;
};

/// A quick one, with the largest customers first, each at the cheapest site with room. A customer
/// first tries its column in `wishes`, if any.
Sourcing packed_sourcing(const CostColumns& table, std::span<const Index> wishes = {});

/// A good one, by shifts and swaps from the split flows; none if they cost `limit` or more. If the
/// swaps are abandoned, it is the best that they have led to.
Sourcing guess_sourcing(const CostColumns& table, double limit = infinity);

/// The best, to within `gap`, if that costs less than `limit`. Otherwise its bound shows that, or
/// the monitor has said stop.
Sourcing best_sourcing(const CostColumns& table, double limit, double gap, Monitor& monitor);

/// As Design::sources holds it.
std::vector<std::optional<std::size_t>> sources_of(const Problem& problem, const CostColumns& table,
                                                   const Sourcing& sourcing);

}  // namespace withstand::capacitated
