#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"
#include "models/kit/envelope.hpp"
#include "models/kit/nearest_sites.hpp"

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

  /// After spread(): whether the sites end so far short of the penalty that it matters less how far
  /// they are than how likely all are to be down.
  bool is_covering() const { return is_covering_; }
  /// After make(): a second cut, which is the better where probabilities differ by a large factor.
  /// It splits the penalty as in blackout.hpp, and for the second part hands out the safest sites
  /// first, as longest processing time does (Graham 1969). Returns its value at x.
  double make_in_two_parts(engine::Cut& cut);

  /// How many sites within its reach have a share between 0 and 1.
  std::size_t fractions() const;
  /// The cut stays valid however the sites from this position on fail.
  std::size_t reach() const { return reach_; }

 private:
  /// A part of the mix, and the probability that all its sites so far fail.
  struct Atom {
    double reached = 1;
    double weight = 1;
  };

  struct Step {
    ListEntry entry;
    double share = 0;
    double threshold = 0;
    /// The least probability with which any list gets to it.
    double rarest = 0;
    /// The probability of going beyond it, over the whole mix.
    double passing = 0;
    /// The highest probability of failure among the nearer sites.
    double most_failure = 0;
  };

  void start(double penalty);
  /// Returns false once no farther site matters.
  bool add(const ListEntry& entry, double share);
  /// Makes a cut for `entries_`, and returns its value at x.
  double make_part(double penalty, engine::Cut& cut);
  /// Gives a site to the first atoms, and returns its threshold.
  double hand_out(double share, double failure);
  /// Takes a penalty so low that the far sites drop out, but x loses at most `accuracy`.
  void lower_penalty(double accuracy);
  void extend_tails(const Step& step, double multiplier);

  NearestSites::Reader& list_;
  double penalty_ = 0;
  double accuracy_ = 0;
  double passing_ = 1;
  /// What the mix costs up to the last site with a share, and that site's cost.
  double spent_ = 0;
  double from_ = 0;
  double most_failure_ = 0;
  std::size_t reach_ = 0;
  bool is_covering_ = false;
  /// With their shares.
  std::vector<std::pair<ListEntry, double>> entries_;
  engine::Cut second_part_;
  /// The most often reached first.
  std::vector<Atom> atoms_, served_;
  std::vector<Step> steps_;
  /// V, up to Step::most_failure.
  Envelope tails_, merged_;
};

}  // namespace withstand::backup
