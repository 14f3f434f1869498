#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "models/at_facility/paths/legs.hpp"
#include "models/kit/nearest_sites.hpp"
#include "withstand/problem.hpp"

namespace withstand::at_facility {

inline constexpr double least_counted_failure = 1e-3;  ///< In a guess at how far paths go.

/// The trips from each site to some of the others.
struct Onward {
  std::vector<Legs> legs;
  /// The cost of each list's first trip, packed for the inner loops.
  std::vector<double> nearest;
};

/// The trips to every site that may still open. In a large problem the onward lists are cut short.
struct TripLists {
  /// `most_legs` is for all onward lists together, at 16 bytes each.
  explicit TripLists(const Problem& source, std::size_t most_legs = 6'000'000);

  /// Takes the refused sites off every list.
  void retire(std::span<const engine::Decision> decisions);

  const Problem& problem;
  /// The customers with demand, as the engine numbers them.
  std::vector<Index> customers;
  std::vector<Index> usable;
  std::vector<double> failure;
  /// The customers' first trips.
  NearestSites first;
  Onward onward;
  /// The least probability that k sites all fail, up to the most sites that a design can have.
  std::vector<double> all_fail;
  /// Counts the calls to retire().
  std::size_t edition = 0;
};

/// The sites with a share in x, and the trips to them. Every customer of a round uses the same.
class Support {
 public:
  explicit Support(const TripLists& trip_lists) : trip_lists_(trip_lists) {}

  /// Does nothing if x is the same as before.
  void load(std::span<const double> x);

  const std::vector<Index>& sites() const { return sites_; }
  double share(Index site) const { return shares_[site]; }
  bool contains(Index site) const { return shares_[site] > 0; }
  const Onward& onward() const { return onward_; }
  bool whole() const { return whole_; }
  /// About what a customer deep in its search still has to pay, at most.
  double tail_scale(double penalty) const;

 private:
  void select_legs(Index from);

  const TripLists& trip_lists_;
  std::size_t edition_ = 0;
  std::vector<double> x_, shares_;
  std::vector<Index> sites_;
  Onward onward_;
  bool whole_ = true;
  double spacing_ = 0;
  double all_fail_ = 1;
};

}  // namespace withstand::at_facility
