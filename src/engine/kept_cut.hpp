#pragma once

#include <span>
#include <vector>

#include "engine/structure.hpp"

namespace withstand::engine {

/// A group's last cut. A branch moves x in a few regions only, so most groups need no new one.
class KeptCut {
 public:
  /// `cut` was made at x, to that accuracy.
  void keep(const Cut& cut, std::span<const double> x, double accuracy);
  /// Whether it is likely to be about as good as a new cut. It is valid either way.
  bool still_serves(std::span<const double> x, double accuracy) const;
  const Cut& cut() const { return cut_; }

 private:
  Cut cut_;
  /// By term, where it was made.
  std::vector<double> shares_;
  double accuracy_ = infinity;
};

}  // namespace withstand::engine
