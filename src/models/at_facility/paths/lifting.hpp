#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "models/at_facility/paths/paths.hpp"

// Sequential lifting (Padberg 1975) of the sites outside the support. A path that uses one begins
// with a prefix inside the support, and the first outside site j after it gets
//   μ_j ≥ α − min (cost + other multipliers) of the paths that go on through j.
// Only the few prefixes that cost less than α matter.

namespace withstand::at_facility {

class Lifting {
 public:
  Lifting(TripLists& trip_lists, const Support& support, PathSearch& paths)
      : trip_lists_(trip_lists), support_(support), paths_(paths), first_(trip_lists.first) {}

  /// `paths` holds multipliers at which no path inside the support costs less than `constant`. Sets
  /// the other multipliers so that no path at all does. `first` has the customer's trips to the
  /// support. A multiplier may be too high by `negligible`.
  void lift(std::size_t customer, const Legs& first, double constant, double negligible);

 private:
  struct Prefix {
    Position at;
    Index site = engine::none;
    Index parent = engine::none;
    /// The most that a path which begins so could save.
    double saving = 0;
  };

  /// Returns the most that a prefix which it had to leave out could save.
  double find_prefixes(const Legs& first);
  /// Paths go on from the outside site by `onward`. Returns the most that a site which is not on
  /// the list could save.
  double lift_after(Index prefix, const Onward& onward);
  void lift_site(const Position& at, const Leg& leg, const Onward& onward);
  void bar(Index prefix);
  void unbar();

  const TripLists& trip_lists_;
  const Support& support_;
  PathSearch& paths_;
  NearestSites::Reader first_;
  double constant_ = 0;
  double negligible_ = 0;
  /// How far paths are followed, and the steps until that is cut by one.
  std::size_t trips_ = 0;
  std::size_t steps_left_ = 0;
  std::size_t searches_ = 0;
  std::vector<Prefix> prefixes_;
  /// What a prefix could save, and its position.
  std::vector<std::pair<double, Index>> heap_;
  /// From the most saving to the least.
  std::vector<Index> order_;
  std::vector<std::pair<Index, double>> barred_;
};

}  // namespace withstand::at_facility
