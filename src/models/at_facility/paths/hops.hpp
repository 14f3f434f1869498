#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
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
  /// The problem must outlive it.
  Hops(const Problem& problem, std::span<const std::size_t> open);

  std::size_t sites() const { return open_.size(); }
  double failure(std::size_t site) const { return failures_[site]; }

  /// Sets `ranks` to those of the trips from a customer's own place. See UnitCosts::row_ranks.
  void rank_from_home(std::size_t customer, std::vector<double>& ranks) const;
  /// Of these, the cheapest; or in rising order, all that cost at most `limit`.
  std::vector<Hop> nearest_from_home(std::span<const double> ranks) const;
  std::vector<Hop> all_from_home(std::span<const double> ranks, double limit) const;

  /// The trip of this rank from a site that is down, the cheapest first. Null past the last.
  const Hop* onward(std::size_t from, std::size_t rank) const {
    const std::vector<Hop>& nearest = rows_[from].lists[0];
    return rank < nearest.size() ? &nearest[rank] : far_onward(from, rank);
  }
  /// The cheapest trip into each site that can work, by rising cost / (1 − failure).
  const std::vector<Hop>& cheapest_entries() const { return entries_; }

 private:
  /// Few orders look past the nearest trips, so the longer lists are made on demand.
  static constexpr std::array<std::size_t, 3> list_lengths{48, 400, SIZE_MAX};

  struct Row {
    std::array<std::vector<Hop>, list_lengths.size()> lists;
    std::array<std::once_flag, list_lengths.size()> made;
  };

  std::vector<double> ranks_from(std::size_t from) const;
  const Hop* far_onward(std::size_t from, std::size_t rank) const;

  const Problem& problem_;
  std::vector<std::uint32_t> open_;
  std::vector<double> failures_;
  mutable std::vector<Row> rows_;
  std::vector<Hop> entries_;
};

}  // namespace withstand::at_facility
