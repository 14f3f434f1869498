#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "models/backup/median/median_dual.hpp"
#include "support/monitor.hpp"

// Where many sites open, the LP is fractional in scattered regions only, and one tree would
// multiply their trees. So the customers of each region are served exactly, in a problem of its
// own, while all others stay relaxed at their multipliers. That is a bound. A relaxed customer whom
// the result does not serve exactly once joins a region, until there is none (Savchynskyy et al.
// 2013).

namespace withstand::backup {

class Regions {
 public:
  struct Answer {
    /// On the customers' costs and those of the undecided sites, each with the dual's multiplier.
    double bound = 0;
    /// By site.
    std::vector<bool> open;
    /// Whether that choice of sites costs the bound, within the accuracy.
    bool settled = false;
  };

  /// All regions together are solved to within `accuracy`.
  Regions(const MedianDual& dual, double accuracy, Monitor& monitor);

  /// Unsettled if a region grows too large or too hard. Stops once the bound is `enough`.
  Answer solve(double enough);

 private:
  using Members = std::vector<engine::Index>;

  struct Solved {
    std::vector<engine::Index> sites;
    /// By site of the region.
    std::vector<bool> open;
    /// What its customers and sites add to the dual's bound.
    double gain = 0;
    bool proven = false;
  };

  std::vector<Members> find_regions() const;
  Solved solve_region(const Members& members, double accuracy) const;
  /// Returns whether any customer was served wrongly.
  bool grow(const std::vector<bool>& open);

  const MedianDual& dual_;
  double accuracy_;
  Monitor& monitor_;
  /// By customer: the most that it pays in its region. Negative if it is in none.
  std::vector<double> caps_;
  std::map<Members, Solved> solved_;
};

}  // namespace withstand::backup
