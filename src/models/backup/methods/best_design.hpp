#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "engine/ledger.hpp"
#include "models/backup/methods/ranking.hpp"
#include "models/method.hpp"
#include "support/tolerances.hpp"

namespace withstand::backup {

/// The upper bound: the cheapest feasible design so far.
class BestDesign {
 public:
  BestDesign(const Ranking& ranking, double gap, Monitor& monitor)
      : ceiling_(ranking.ceiling), cost_(ranking.ceiling), gap_(gap), monitor_(monitor) {}

  /// Returns whether it is the new best.
  bool offer(const SiteSet& open, double cost) {
    if (!(cost < cost_)) return false;
    open_ = open;
    cost_ = cost;
    monitor_.report_design(cost, open_sites());
    return true;
  }

  bool found() const { return cost_ < ceiling_; }
  /// The ceiling, before the first design.
  double cost() const { return cost_; }
  /// A bound that reaches this closes the gap, with a little to spare for rounding.
  double cutoff() const {
    return found() ? cost_ * (1 - tolerance::paper_gap_share * gap_) : ceiling_;
  }

  /// Throws Error if the best design keeps to `decided`, and yet costs less than their bound.
  void check(double bound, std::span<const SiteStatus> decided, std::string_view source) const {
    const auto keeps_to = [](char is_open, SiteStatus status) {
      return status != (is_open != 0 ? SiteStatus::closed : SiteStatus::open);
    };
    if (std::ranges::equal(open_, decided, keeps_to)) engine::require_under({bound, source}, cost_);
  }

  /// `bound` holds for the designs that have not been offered.
  Outcome outcome(double bound, std::map<std::string, double> details) const {
    if (!found()) return {.bound = bound >= ceiling_ ? infinity : bound};
    return {Design{.open = open_sites()}, std::min(bound, cost_), std::move(details)};
  }

 private:
  std::vector<std::size_t> open_sites() const {
    std::vector<std::size_t> sites;
    for (std::size_t j = 0; j < open_.size(); ++j) {
      if (open_[j] != 0) sites.push_back(j);
    }
    return sites;
  }

  double ceiling_;
  SiteSet open_;
  double cost_;
  double gap_;
  Monitor& monitor_;
};

}  // namespace withstand::backup
