#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "models/backup/instance.hpp"

namespace withstand::backup {

/// A customer's open sites in one state of the world, kept ready to price a change to them.
class View {
 public:
  struct Level {
    ListEntry entry;
    /// The probability that the customer gets this far, and its unit cost from here on.
    double reached = 0;
    double tail = 0;
    /// What its unit cost rises by without this site.
    double loss = 0;
  };

  /// Where swaps are summed: `changes[slot_of[site]]` is for the swap that drops `site`.
  struct Swaps {
    std::span<double> changes;
    std::span<const Index> slot_of;
  };

  /// A list stops where the rest changes its cost by this share.
  static constexpr double negligible = 1e-7;

  /// `entries` go from near to far. `limit` is the most levels, or 0.
  void build(std::span<const ListEntry> entries, double penalty, std::size_t limit);

  double unit_cost() const { return unit_cost_; }
  std::span<const Level> levels() const { return std::span(levels_).first(levels_.size() - 1); }
  /// A site that costs more is not worth pricing, even with one of the nearer ones gone.
  double notice_radius() const { return notice_radius_; }
  /// A site that costs more does not change this view.
  double list_radius() const { return list_radius_; }

  /// What `demand` saves by a further site that costs less than the penalty. What it saves beyond
  /// that when one of the open sites is dropped comes off that site's swap.
  double gain(const ListEntry& entry, double demand, Swaps swaps) const {
    if (limit_ > 0) return gain_limited(entry, demand, swaps);
    const double weight = demand * (1 - entry.failure);
    std::size_t at = 0;
    while (levels_[at].entry.cost <= entry.cost) ++at;
    double saving = weight * (levels_[at].tail - entry.cost);
    for (std::size_t r = at; r-- > 0;) {
      const Level& level = levels_[r];
      swaps.changes[swaps.slot_of[level.entry.site]] -=
          level.reached * (1 - level.entry.failure) * saving;
      saving *= level.entry.failure;
    }
    for (std::size_t r = at; r < noticed_; ++r) {
      swaps.changes[swaps.slot_of[levels_[r].entry.site]] -= weight * levels_[r].loss;
    }
    return saving;
  }

 private:
  double gain_limited(const ListEntry& entry, double demand, Swaps swaps) const;

  /// Ends with the penalty, as a site that is `none`.
  std::vector<Level> levels_;
  std::size_t noticed_ = 0;
  std::size_t limit_ = 0;
  double unit_cost_ = 0;
  double notice_radius_ = 0;
  double list_radius_ = 0;
};

}  // namespace withstand::backup
