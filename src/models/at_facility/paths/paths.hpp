#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "models/at_facility/paths/trip_lists.hpp"

// The pricing problem: an elementary shortest path problem (Irnich and Desaulniers 2005), solved by
// depth-first search.
//   min_{path}  cost(path) + Σ_{j in path} μ_j.
// A path that gets too unlikely or too long is cut short and given a lower bound for the rest, so
// the result is the exact optimum of a relaxation.

namespace withstand::at_facility {

/// A customer part of the way along a path.
struct Position {
  /// The probability of getting this far unserved.
  double reached = 1;
  /// The expected travel so far, and the multipliers of the sites tried.
  double spent = 0;
  /// How many more sites a design can offer.
  std::size_t visits_left = 0;
};

class PathSearch {
 public:
  struct Limits {
    /// Paths are cut short at this probability, or after this many trips.
    double faint = 0;
    std::size_t trips = 0;
    /// The search is abandoned after so many steps.
    std::size_t steps = engine::none;
  };

  explicit PathSearch(const TripLists& trip_lists)
      : trip_lists_(trip_lists), multipliers_(trip_lists.failure.size()) {}

  /// Turns to a customer, with every multiplier at 0.
  void start(double penalty);
  Position origin() const { return {1, 0, trip_lists_.all_fail.size() - 1}; }
  double penalty() const { return penalty_; }

  /// An infinite multiplier bars a site, as for one that was tried already.
  double& multiplier(Index site) { return multipliers_[site]; }

  /// Where a trip leads, if the site is down.
  Position after(const Position& from, const Leg& leg) const {
    return {from.reached * trip_lists_.failure[leg.site],
            from.spent + from.reached * leg.cost + multipliers_[leg.site], from.visits_left - 1};
  }
  /// No path through `at` costs less, if its next trip would cost at least `trip`.
  double bound(const Position& at, double trip) const {
    return at.spent + at.reached * std::min(penalty_, trip + penalty_ * all_fail(at));
  }
  /// No path that goes on from `at` costs less than this, and its next trip.
  double base(const Position& at) const { return at.spent + at.reached * penalty_ * all_fail(at); }

  /// The least cost of a path that goes on from `at` by one of `legs`, or `ceiling` if none is
  /// less.
  double cheapest(const Position& at, const Legs& legs, const Onward& onward, const Limits& limits,
                  double ceiling);
  /// The cost of the path that always takes the cheapest trip, or of giving up on it at the best
  /// point. It bars the sites that it tries.
  double greedy(const Legs& first, const Onward& onward, const Limits& limits);
  /// The sites of the cheapest path, if it was below the ceiling.
  const std::vector<Index>& path() const { return best_path_; }
  std::size_t steps_left() const { return limits_.steps; }
  /// If so, the cost is no bound.
  bool abandoned() const { return limits_.steps == 0; }

 private:
  double all_fail(const Position& at) const { return trip_lists_.all_fail[at.visits_left]; }
  void explore(const Position& at, const Leg* leg);
  void accept(double cost);

  const TripLists& trip_lists_;
  std::vector<double> multipliers_;
  double penalty_ = 0;
  const Onward* onward_ = nullptr;
  Limits limits_;
  double best_ = 0;
  std::vector<Index> path_, best_path_;
};

}  // namespace withstand::at_facility
