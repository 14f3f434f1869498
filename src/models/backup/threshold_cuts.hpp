#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"
#include "models/common/envelope.hpp"
#include "models/common/nearest_sites.hpp"

// Benders cuts on a list of any length in two passes, with no LP: list scheduling (Graham 1966)
// for the primal, and dynamic programming for the dual.
//
// Forwards, each site's share goes to those lists of the mix that most often get that far. The last
// of them does so with a probability τ, the site's threshold. Backwards, the site gets the
// multiplier at which such a list neither gains nor loses by it:
//   μ = V(τ) − τ (1 − q) d − V(τ q),
// where V(r) is the least that the farther sites and their multipliers cost a list that gets to
// them with probability r. The cut θ ≥ V(1) − μ x holds for any thresholds. It is exact at a
// design, and for equal probabilities everywhere.

namespace withstand::backup {

class ThresholdCuts {
 public:
  explicit ThresholdCuts(NearestSites::Reader& list) : list_(list) {}

  /// For the customer that the reader has open. Returns a unit cost that the convex envelope does
  /// not exceed at x.
  double spread(std::span<const double> failure, double penalty, const engine::Query& query);
  /// After spread(). Returns the cut's value at x.
  double make(engine::Cut& cut);

  /// How many sites within its reach have a share between 0 and 1.
  std::size_t fractions() const;
  /// The cut stays valid however the sites from this position on fail.
  std::size_t reach() const { return steps_.size(); }

 private:
  /// A part of the mix, and the probability that all its sites so far fail.
  struct Atom {
    double reached = 1;
    double weight = 1;
  };

  struct Step {
    Stop stop;
    double share = 0;
    double threshold = 0;
    /// The least probability with which any list gets to it.
    double rarest = 0;
    /// The probability of going beyond it, over the whole mix.
    double passing = 0;
    /// The highest probability of failure among the nearer sites.
    double most_failure = 0;
  };

  /// Gives a site to the first atoms, and returns its threshold.
  double hand_out(double share, double failure);
  /// Takes a penalty so low that the far sites drop out, but x loses at most `accuracy`.
  void lower_penalty(double accuracy);
  void extend_tails(const Step& step, double multiplier);

  NearestSites::Reader& list_;
  double penalty_ = 0;
  double accuracy_ = 0;
  double passing_ = 1;
  /// The most often reached first.
  std::vector<Atom> atoms_, served_;
  std::vector<Step> steps_;
  /// V, up to Step::most_failure.
  Envelope tails_, merged_;
};

}  // namespace withstand::backup
