#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "models/kit/sites_by_cost.hpp"
#include "problem/hazards.hpp"

// The two kinds of list that the final price gives a customer. Each holds one worker's scratch
// space, and its arguments must outlive it.

namespace withstand::backup {

/// Without --levels: every open site that costs less than the penalty, the nearest first.
class WholeLists {
 public:
  WholeLists(const Problem& problem, const Design& design, std::span<const State> states);

  /// Returns the expected transport cost of a unit of demand.
  double assign(std::size_t customer, Assignment& assignment);

 private:
  struct Visit {
    /// That it is the site to serve.
    double probability = 0;
    bool listed = false;
  };

  /// How far the customer has come in one state.
  struct Walk {
    /// That the state holds, and all sites so far are down.
    double reached = 0;
    bool at_sure_site = false;
  };

  void walk_on(std::span<const Fallback> near);
  void walk_only_state(std::span<const Fallback> near, std::size_t first);
  void walk_all_states(std::span<const Fallback> near, std::size_t first);
  bool rest_is_negligible() const;
  bool vanishes_in(std::size_t state, std::span<const std::size_t> rest) const;
  bool order_matters(std::span<const std::size_t> rest) const;
  double unserved_after(std::span<const std::size_t> rest) const;

  const Problem& problem_;
  std::span<const State> states_;
  SitesByCost sites_;
  std::size_t usual_length_;
  /// By state: so many sites are never all down, as far as a double can tell.
  std::vector<std::size_t> never_all_down_;
  std::vector<bool> has_sure_site_;
  /// With hazards: for each open site, its probabilities of failing in all states, side by side.
  std::shared_ptr<const std::vector<std::vector<double>>> failures_at_;
  std::vector<Walk> walks_;
  /// The states that walk on, and those whose probability has come to 0 short of a sure site.
  std::vector<std::size_t> walking_, spent_;
  double transport_ = 0;
  std::vector<Visit> visits_;
  std::vector<Service> list_;
};

/// With --levels: in each state the best list of that length. A far site that rarely fails can beat
/// a near one.
class LimitedLists {
 public:
  LimitedLists(const Problem& problem, const Design& design, std::span<const State> states);

  double assign(std::size_t customer, Assignment& assignment);

 private:
  void find_contenders(std::size_t state);
  void add_far_contenders(std::size_t state, double safer_than);
  void choose_list(std::size_t state, double penalty, std::vector<Fallback>& list);

  const Problem& problem_;
  std::span<const std::size_t> open_;
  std::span<const State> states_;
  std::size_t levels_;
  SitesByCost sites_;
  /// By state: the positions in open_, the safest first, once they are needed.
  std::vector<std::vector<std::size_t>> by_safety_;
  /// By state: whether no open site is safer than in the first.
  std::vector<bool> only_worse_;
  std::vector<Fallback> contenders_, first_list_, other_list_, listed_;
  std::vector<double> heap_, least_costs_;
  /// By site.
  std::vector<double> probabilities_;
  std::vector<bool> is_listed_;
};

}  // namespace withstand::backup
