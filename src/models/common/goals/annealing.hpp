#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/incumbent.hpp"
#include "engine/oracle.hpp"
#include "models/common/goals/chain.hpp"
#include "models/common/goals/cover_bound.hpp"
#include "models/common/rules/site_oracle.hpp"

// The heuristic for coverage where nothing fails. Its LP has so many ties that rounding finds
// little, so simulated annealing takes turns with the tree: on the whole design at first, then on
// one part of it at a time. Where nearly all are covered, a weighting search tries to cover all.
// Beside it runs an LP with cuts, whose x narrows the sites for some of the runs.

namespace withstand {

class Annealing {
 public:
  /// A set of sites and a demand for each customer. Neighbours follow each other.
  Annealing(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites);

  /// Returns a bound.
  double take_turn(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor);
  /// Begins again, for another tree.
  void forget();

 private:
  /// A chain with the design that it is at, which may be a little worse than its best.
  struct Walk {
    Chain chain;
    engine::Selection design;
    double uncovered = infinity;
    engine::Selection best;
    double least = infinity;
  };

  /// Returns the moves made by each walk.
  double run_round(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor);
  void advance(Walk& walk, std::uint64_t seed, Monitor& monitor) const;
  /// A run on the sites that the LP gives a share, and on those of the best design.
  engine::Selection follow_lp(const engine::Lead& lead, const engine::Selection& best,
                              std::span<const double> x, Monitor& monitor) const;
  void try_to_cover_all(const engine::Lead& lead, double work, engine::Incumbent& incumbent,
                        Monitor& monitor);

  CoverTable table_;
  std::vector<Walk> walks_;
  std::optional<CoverBound> cuts_;
  bool has_new_x_ = false;
  std::optional<RuleSearch> full_cover_;
  std::size_t rounds_ = 0;
  std::size_t idle_rounds_ = 0;
  double moves_made_ = 0;
};

}  // namespace withstand
