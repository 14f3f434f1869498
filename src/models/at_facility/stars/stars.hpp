#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "models/at_facility/paths/trip_lists.hpp"
#include "support/platform/parallel.hpp"

// All who find a site down go on by the same tail, whoever they are. A star is a site j, one tail t
// and the customers that start there. At multipliers λ_i, and link multipliers μ_ik on the sites
// that they try, the best has the value
//   min_t Σ_i min(0, w_i (d_ij + q_j cost(t)) + μ_ij + Σ_{k in t} μ_ik − λ_i).
// It is found by depth-first search. A tail that is cut short is given a lower bound for its
// rest.

namespace withstand::at_facility {

/// Arrays by customer are padded to a multiple of this, with ones that have no demand.
inline constexpr std::size_t star_lanes = 8;

/// The customers, with their costs in some unit.
template <class Real>
struct StarCustomers {
  StarCustomers(const TripLists& trip_lists, double unit);

  std::size_t size() const { return weights.size(); }

  std::vector<Real> weights;
  /// What the first trip costs all its demand, at [site][customer].
  std::vector<Real> first_trips;
};

/// The sites that a node of the tree has left.
struct StarSites {
  StarSites(const TripLists& trip_lists, const engine::Domain& domain, double least_penalty);

  std::span<const double> failure;
  /// The least of any customer.
  double penalty = 0;
  std::vector<Index> live;
  /// By site: its row of the multipliers, or `none` if it has no link multipliers. Row 0 holds the
  /// λ.
  std::vector<Index> row_of;
  std::size_t rows = 1;
  /// By site: the trips to the others, and the least unit cost after it has failed.
  std::vector<Legs> onward;
  std::vector<double> least_rest;
  /// The most trips that a design leaves for a tail.
  std::size_t most_trips = 0;
};

struct Star {
  std::vector<Index> tail;
  /// By rising number.
  std::vector<Index> customers;
  double value = 0;
  /// Its tails are cut short after so many trips, which is as many as a search can afford.
  std::size_t trips = 2;
};

struct TailLimits {
  /// Tails are cut short at this probability.
  double faint = 0;
  /// A tail must be better by this much to be looked for.
  double tolerance = 0;
};

/// Holds one thread's scratch space. `multipliers` has the rows one after the other, with
/// multipliers that count `multiplier_scale` times.
template <class Real>
class alignas(worker_alignment) StarSearch {
 public:
  StarSearch(const StarCustomers<Real>& customers, const StarSites& sites, double multiplier_scale);

  /// Looks for a tail with a value under `ceiling`. Returns a lower bound on all tails' values.
  double improve(Index site, std::span<const float> multipliers, const TailLimits& limits,
                 double ceiling, Star& star);

  /// After that: whether longer tails could be afforded.
  bool could_go_further() const;

 private:
  /// Prices a star with the tail that it has, and finds its customers.
  void reprice(Index site, std::span<const float> multipliers, const TailLimits& limits,
               Star& star);
  void start(Index site, std::span<const float> multipliers);
  /// For the site's likely customers.
  const Real* link_multipliers_of(Index site);
  bool ends_after(std::size_t trips, double reached) const;
  double rest_after(Index site, std::size_t trips) const;
  void follow(Index site, Star& star);
  void explore(Index from, double reached, double spent);
  /// Whether a tail with this bound is worth going on with.
  bool promises(double bound);

  const StarCustomers<Real>& customers_;
  const StarSites& sites_;
  Real multiplier_scale_;
  std::span<const float> multipliers_;
  TailLimits limits_;
  std::size_t most_trips_ = 0;

  /// The customers that could gain by the site, how many with the padding, and their weights.
  std::vector<Index> likely_;
  std::size_t count_ = 0;
  std::size_t width_ = 0;
  std::vector<Real> weights_;
  /// For each length of the tail so far: their terms, without its trips.
  std::vector<Real> terms_;
  /// The rows of link multipliers gathered for this site, and by site where each is.
  std::vector<Real> link_multipliers_;
  std::vector<Index> gathered_, position_of_;

  std::vector<Index> tail_, best_tail_;
  std::vector<char> tried_;
  double best_ = 0;
  double least_ = 0;
  /// The tails tried, and the trips of the longest.
  std::size_t work_ = 0;
  std::size_t longest_ = 0;
};

}  // namespace withstand::at_facility
