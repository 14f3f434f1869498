#pragma once

#include <cstddef>
#include <mutex>
#include <span>
#include <vector>

#include "withstand/problem.hpp"

namespace withstand::at_facility {

/// A trip to an open site, which is named by its position in the design.
struct Hop {
  double cost = 0;
  std::size_t to = 0;

  auto operator<=>(const Hop&) const = default;
};

/// The trips between a design's sites, for the final price. Safe on any thread.
class Hops {
 public:
  /// Both must outlive it.
  Hops(const Problem& problem, std::span<const std::size_t> open);

  std::size_t sites() const { return open_.size(); }
  double failure(std::size_t site) const { return failures_[site]; }

  /// Every trip from a customer's own place, in no order.
  void from_home(std::size_t customer, std::vector<Hop>& hops) const;
  /// The trip of this rank from a site that is down, the cheapest first. Null past the last.
  const Hop* onward(std::size_t from, std::size_t rank) const {
    const std::vector<Hop>& nearest = rows_[from].nearest;
    if (rank < nearest.size()) return &nearest[rank];
    return nearest.size() < nearest_count ? nullptr : far_onward(from, rank);
  }
  /// The cheapest trip into each site that can work, by rising cost / (1 − failure).
  const std::vector<Hop>& cheapest_entries() const { return entries_; }

 private:
  static constexpr std::size_t nearest_count = 64;

  /// Few orders look past the nearest, so the rest are sorted on demand.
  struct Row {
    std::vector<Hop> nearest, all;
    std::once_flag all_sorted;
  };

  std::vector<Hop> unsorted_from(std::size_t from) const;
  const Hop* far_onward(std::size_t from, std::size_t rank) const;

  const Problem& problem_;
  std::span<const std::size_t> open_;
  std::vector<double> failures_;
  mutable std::vector<Row> rows_;
  std::vector<Hop> entries_;
};

}  // namespace withstand::at_facility
