#pragma once

#include <cstddef>
#include <span>
#include <vector>

// The Poisson binomial distribution with weights (Chen, Dempster and Liu 1994): site j is down with
// probability q_j, and then takes away w_j whole units. Given that the loss L = Σ w lies in a band,
// a forward and a backward pass give each site's probability of being down.

namespace withstand::capacitated {

/// from ≤ L < to
struct Band {
  int from = 0;
  int to = 0;
};

/// Scratch space for one thread.
class LostCapacity {
 public:
  /// Both are by site. One whose risk is 0 or 1 does not count towards L.
  void condition(std::span<const double> risks, std::span<const int> weights, Band band);

  /// That of the band. If it is 0, ask nothing more.
  double probability() const { return probability_; }
  /// By site, given the band.
  const std::vector<double>& risks() const { return risks_; }
  /// P(L), given the band, from L = 0 up.
  const std::vector<double>& distribution() const { return before_; }

 private:
  /// Fills row j of ahead_: the probability of ending in the band, by the loss before site j. From
  /// `top` on it no longer depends on that loss.
  void look_ahead(std::span<const int> weights, Band band, int top);

  double probability_ = 0;
  std::vector<double> risks_, before_, ahead_;
};

}  // namespace withstand::capacitated
