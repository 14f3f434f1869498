#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/oracle.hpp"
#include "engine/relax/mix.hpp"
#include "models/backup/instance.hpp"
#include "models/kit/envelope.hpp"
#include "models/kit/nearest_sites.hpp"

// Benders cuts on a customer's list where sites can fail: column generation over the sites with a
// share, then sequential lifting (Padberg 1975) of the others. A cut θ ≥ α − μ x is valid if
//   α ≤ cost(L) + Σ_{j in L} μ_j  for every list L.
//
// The least right-hand side is found by dynamic programming. A list splits anywhere into a head and
// a tail. A head is a line in the tail's unit cost: its slope is the probability that all its sites
// fail. A tail is a line in that probability: its slope is its unit cost. Multipliers go into the
// intercepts. Only lower envelopes matter, and they stay short. With a limit on levels there is an
// envelope, or layer, for each length.

namespace withstand::backup {

/// What a customer faces in one state of the world.
struct Risk {
  /// By site.
  std::span<const double> failure;
  double least_failure = 0;
  double penalty = 0;
  /// The part of the accuracy to spend on ending the mix early, not on leaving sites out.
  double mix_share = 0.125;
  /// The probability of all usable sites, if they have the same.
  std::optional<double> common_failure;
};

class MixCuts final : engine::PlanFinder {
 public:
  /// `levels` is 0 for no limit.
  MixCuts(NearestSites::Reader& list, std::size_t levels);

  /// For the customer that the reader has open; otherwise as Separator::separate().
  bool make(const Risk& risk, const engine::Query& query, engine::Cut& cut);

  /// Only finds the support.
  void survey(const Risk& risk, const engine::Query& query);

  /// The sites with a share that the last mix could draw on, and their shares.
  std::span<const ListEntry> support() const { return support_; }
  std::span<const double> shares() const { return shares_; }
  /// The last cut stays valid if the sites from this position on fail with other probabilities,
  /// down to Risk::least_failure.
  std::size_t reach() const { return reach_; }

 private:
  using Layers = std::vector<Envelope>;

  /// Collects the sites with a share, from near to far, until they hold `least_share` and the
  /// rest can hardly matter. Returns whether there may be more.
  bool gather_support(const engine::Query& query, double least_share);
  /// Takes a penalty so low that the far sites drop out of the mix, but x loses at most `accuracy`.
  /// Returns what it loses.
  double lower_penalty(double accuracy);
  /// Sets former_, which stays empty unless the last mix is a neighbour's and much alike.
  void match_last_mix(bool follows);
  double cheapest(std::span<const double> multipliers, std::vector<Index>& used) override;
  std::optional<double> cost_within(std::span<const Index> available) override;
  void start_heads(Layers& heads) const;
  template <class Tag>
  void extend_heads(Layers& heads, const ListEntry& entry, double multiplier, Tag tag);

  /// No tail of so many sites, all at this cost or more, has a lower unit cost.
  double least_tail(double cost, std::size_t levels) const;
  /// Sites that cost more than this need no multiplier for lists of `heads` to cost `constant`.
  double horizon(const Layers& heads, double constant) const;
  /// Gives each site the least weight that keeps every list at `cut.constant` or above.
  void lift(const engine::Query& query, engine::Cut& cut);
  /// The least weight that keeps the lists through a site at `constant`. Sets `reached` to the
  /// highest probability with which one that needs a weight gets there, if there is one.
  double weight_needed(const Layers& heads, const ListEntry& entry, double constant,
                       double& reached) const;
  /// Adds a site to the tails' envelopes. They stay exact up to the probability `exact`, and beyond
  /// it underestimate, which keeps the cut valid.
  void extend_tails(const ListEntry& entry, double weight, double exact);

  NearestSites::Reader& list_;
  std::size_t levels_;
  Risk risk_;
  /// By layer: the least probability that as many sites all fail. Without a limit, 0.
  std::vector<double> least_reach_;

  std::vector<ListEntry> support_, some_support_;
  std::vector<std::size_t> positions_;
  std::vector<double> shares_;
  /// About the probability of going beyond each site of the support.
  std::vector<double> passing_;
  /// How many of the support the mix draws on.
  std::size_t mixed_ = 0;
  std::vector<Index> last_mixed_, former_;
  std::size_t reach_ = 0;
  /// For each site still to be lifted: the highest probability of failure among the nearer ones. No
  /// tail is reached more often.
  std::vector<double> most_failure_;
  engine::Mix mix_;

  /// Layer r of heads has used r levels; layer r of tails may use r.
  Layers heads_, tails_;
  /// The heads made of the first k sites of the support.
  std::vector<Layers> heads_before_;
  /// For each tag, a site of the support and the tag of the head before it.
  std::vector<std::pair<Index, Index>> trail_;
  Envelope merged_;
};

}  // namespace withstand::backup
