#pragma once

#include <span>
#include <vector>

#include "engine/structure.hpp"

// Cut reuse, an inexact oracle (de Oliveira and Sagastizábal 2014). A branch moves x in a few
// regions only, so a group's last cut, made at x', stands in for a new one while
//   Σ_r μ_r |x_r − x'_r|
// is small beside the accuracy asked for.

namespace withstand::engine {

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
