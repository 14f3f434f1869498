#pragma once

#include <cstddef>
#include <vector>

#include "engine/incumbent.hpp"
#include "engine/oracle.hpp"
#include "models/common/goals/cover_table.hpp"

// The heuristic for coverage where nothing fails. Its LP has so many ties that rounding finds
// little, so ever longer runs of simulated annealing take turns with the tree.

namespace withstand {

class Annealing {
 public:
  /// A set of sites and a demand for each customer. Neighbours follow each other.
  Annealing(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites);

  void take_turn(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor);
  /// Begins again, for another tree.
  void forget();

 private:
  void run_chains(const engine::Lead& lead, std::size_t moves, engine::Incumbent& incumbent,
                  Monitor& monitor);

  CoverTable table_;
  std::size_t runs_ = 0;
  double moves_made_ = 0;
};

}  // namespace withstand
