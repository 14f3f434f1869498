#include "models/at_facility/stars/stars.hpp"

#include <algorithm>
#include <array>

#include "support/vectorised.hpp"

namespace withstand::at_facility {
namespace {

constexpr std::size_t most_tails = 4000;  ///< A search that tries more starts again, shorter.
constexpr double affordable_share = 0.2;  ///< Of those. With fewer, tails may be longer.
/// The bound by distance alone is looked at for one trip in so many.
constexpr std::size_t trips_between_looks = 4;
constexpr std::size_t longest_star_tail = 30;     ///< Trips.
constexpr std::size_t passes_for_least_rest = 4;  ///< Over the sites, to bound a tail's rest.

template <class Real>
using Lanes = std::array<Real, star_lanes>;

template <class Real>
Real total_of(const Lanes<Real>& sums) {
  static_assert(star_lanes == 8);
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

/// Σ min(0, term + weight × travel).
template <class Real>
[[gnu::always_inline]] inline Real value_with(const Real* terms, const Real* weights,
                                              std::size_t width, Real travel) {
  Lanes<Real> sums{};
  for (std::size_t first = 0; first < width; first += star_lanes) {
#pragma GCC unroll 1
    for (std::size_t lane = 0; lane < star_lanes; ++lane) {
      const Real term = terms[first + lane] + weights[first + lane] * travel;
      sums[lane] += term < 0 ? term : 0;
    }
  }
  return total_of(sums);
}

/// The same with link multipliers on top.
template <class Real>
[[gnu::always_inline]] inline Real value_with(const Real* terms, const Real* link_multipliers,
                                              const Real* weights, std::size_t width, Real travel) {
  Lanes<Real> sums{};
  for (std::size_t first = 0; first < width; first += star_lanes) {
#pragma GCC unroll 1
    for (std::size_t lane = 0; lane < star_lanes; ++lane) {
      const std::size_t c = first + lane;
      const Real term = terms[c] + link_multipliers[c] + weights[c] * travel;
      sums[lane] += term < 0 ? term : 0;
    }
  }
  return total_of(sums);
}

}  // namespace

template <class Real>
StarCustomers<Real>::StarCustomers(const TripLists& trip_lists, double unit)
    : weights((trip_lists.customers.size() + star_lanes - 1) / star_lanes * star_lanes),
      first_trips(size() * trip_lists.failure.size(), infinity) {
  for (std::size_t i = 0; i < trip_lists.customers.size(); ++i) {
    const double weight = trip_lists.problem.customers[trip_lists.customers[i]].demand / unit;
    weights[i] = weight;
    for (const Index site : trip_lists.usable)
      first_trips[site * size() + i] =
          weight * trip_lists.problem.costs(trip_lists.customers[i], site);
  }
}

StarSites::StarSites(const TripLists& trip_lists, const engine::Domain& domain,
                     double least_penalty)
    : failure(trip_lists.failure),
      penalty(least_penalty),
      row_of(failure.size(), engine::none),
      onward(failure.size()),
      least_rest(failure.size(), 0) {
  const auto is_live = [&](Index site) {
    return site != engine::none && domain.decisions[site] != engine::Decision::refused;
  };
  std::ranges::copy_if(trip_lists.usable, std::back_inserter(live), is_live);
  for (const Index site : live) {
    if (domain.decisions[site] == engine::Decision::open_question) row_of[site] = rows++;
    std::ranges::copy_if(trip_lists.onward.legs[site], std::back_inserter(onward[site]),
                         [&](const Leg& leg) { return is_live(leg.site) && leg.cost < penalty; });
  }
  most_trips = std::max<std::size_t>(std::min(domain.most_sites, live.size()), 1) - 1;
  // A tail that may come back to a site, and is let off after a few trips, costs no more.
  for (std::size_t pass = 0; pass < passes_for_least_rest; ++pass) {
    for (const Index site : live) {
      double least = penalty;
      for (const Leg& leg : onward[site]) {
        if (leg.cost >= least) break;
        least = std::min(least, leg.cost + failure[leg.site] * least_rest[leg.site]);
      }
      least_rest[site] = least;
    }
  }
}

template <class Real>
StarSearch<Real>::StarSearch(const StarCustomers<Real>& customers, const StarSites& sites,
                             double multiplier_scale)
    : customers_(customers),
      sites_(sites),
      multiplier_scale_(multiplier_scale),
      likely_(customers.size()),
      weights_(customers.size()),
      link_multipliers_((sites.rows + 1) * customers.size()),
      position_of_(sites.failure.size(), engine::none),
      tried_(sites.failure.size()) {}

template <class Real>
WITHSTAND_VECTORISED void StarSearch<Real>::start(Index site, std::span<const float> multipliers) {
  multipliers_ = multipliers;
  for (const Index known : gathered_) position_of_[known] = engine::none;
  gathered_.clear();
  const std::size_t size = customers_.size();
  terms_.resize((most_trips_ + 2) * size);

  Real* const all = &terms_[size];
  const Real* const trips = &customers_.first_trips[site * size];
  for (std::size_t i = 0; i < size; ++i) all[i] = trips[i] - multiplier_scale_ * multipliers[i];
  if (sites_.row_of[site] != engine::none) {
    const float* const link_multipliers = &multipliers[sites_.row_of[site] * size];
    for (std::size_t i = 0; i < size; ++i) all[i] += link_multipliers[i];
  }
  const auto least = static_cast<Real>(sites_.failure[site] * sites_.least_rest[site]);
  std::size_t count = 0;
  for (Index i = 0; i < size; ++i) {
    likely_[count] = i;
    count += all[i] + customers_.weights[i] * least < 0 ? 1 : 0;
  }
  count_ = count;
  width_ = (count + star_lanes - 1) / star_lanes * star_lanes;
  for (std::size_t c = 0; c < width_; ++c) {
    terms_[c] = c < count ? all[likely_[c]] : 0;
    weights_[c] = c < count ? customers_.weights[likely_[c]] : 0;
  }
}

// The first row of link_multipliers_ stays 0.
template <class Real>
const Real* StarSearch<Real>::link_multipliers_of(Index site) {
  if (sites_.row_of[site] == engine::none) return link_multipliers_.data();
  if (position_of_[site] == engine::none) {
    position_of_[site] = customers_.size() + gathered_.size() * width_;
    gathered_.push_back(site);
    const float* const from = &multipliers_[sites_.row_of[site] * customers_.size()];
    Real* const to = &link_multipliers_[position_of_[site]];
    for (std::size_t c = 0; c < count_; ++c) to[c] = from[likely_[c]];
    for (std::size_t c = count_; c < width_; ++c) to[c] = 0;
  }
  return &link_multipliers_[position_of_[site]];
}

template <class Real>
bool StarSearch<Real>::ends_after(std::size_t trips, double reached) const {
  return trips >= most_trips_ || reached <= limits_.faint;
}

template <class Real>
double StarSearch<Real>::rest_after(Index site, std::size_t trips) const {
  return trips >= sites_.most_trips ? sites_.penalty : sites_.least_rest[site];
}

/// Goes along the star's tail as far as it is still allowed, and gives up where that is too soon.
template <class Real>
void StarSearch<Real>::follow(Index site, Star& star) {
  Real* const terms = &terms_[customers_.size()];
  std::copy_n(terms_.begin(), width_, terms);
  double reached = sites_.failure[site];
  double spent = 0;
  tail_.assign(1, site);
  bool gives_up = false;
  for (std::size_t trips = 0; !gives_up && !ends_after(trips, reached); ++trips) {
    const Legs& legs = sites_.onward[tail_.back()];
    const auto leg = trips < star.tail.size()
                         ? std::ranges::find(legs, star.tail[trips], &Leg::site)
                         : legs.end();
    gives_up = leg == legs.end();
    if (gives_up) break;
    const Real* const link_multipliers = link_multipliers_of(leg->site);
    for (std::size_t c = 0; c < width_; ++c) terms[c] += link_multipliers[c];
    spent += reached * leg->cost;
    reached *= sites_.failure[leg->site];
    tail_.push_back(leg->site);
  }
  star.tail.resize(tail_.size() - 1);
  const double rest = gives_up ? sites_.penalty : rest_after(tail_.back(), star.tail.size());
  const auto travel = static_cast<Real>(spent + reached * rest);
  star.value = value_with(terms, weights_.data(), width_, travel);
  star.customers.clear();
  for (std::size_t c = 0; c < count_; ++c) {
    if (terms[c] + weights_[c] * travel < 0) star.customers.push_back(likely_[c]);
  }
}

template <class Real>
bool StarSearch<Real>::promises(double bound) {
  if (bound < best_ - limits_.tolerance) return true;
  least_ = std::min(least_, bound);
  return false;
}

template <class Real>
WITHSTAND_VECTORISED void StarSearch<Real>::explore(Index from, double reached, double spent) {
  const std::size_t trips = tail_.size();
  const std::size_t width = width_;
  const Real* const terms = &terms_[trips * customers_.size()];
  const Real* const weights = weights_.data();
  const auto accept = [&](double value) {
    best_ = value;
    best_tail_ = tail_;
  };
  const double given_up = value_with<Real>(terms, weights, width, spent + reached * sites_.penalty);
  if (given_up < best_) accept(given_up);
  std::size_t looked = 0;
  for (const Leg& leg : sites_.onward[from]) {
    if (tried_[leg.site] != 0) continue;
    const double travel = spent + reached * leg.cost;
    if (looked++ % trips_between_looks == 0 &&
        !promises(value_with<Real>(terms, weights, width, travel))) {
      return;
    }
    ++work_;
    const Real* const link_multipliers = link_multipliers_of(leg.site);
    const double further = reached * sites_.failure[leg.site];
    const double bound = value_with<Real>(terms, link_multipliers, weights, width,
                                          travel + further * rest_after(leg.site, trips + 1));
    if (!promises(bound)) continue;
    tail_.push_back(leg.site);
    longest_ = std::max(longest_, trips + 1);
    if (ends_after(trips + 1, further)) {
      accept(bound);
    } else if (work_ <= most_tails) {
      Real* const next = &terms_[(trips + 1) * customers_.size()];
      for (std::size_t c = 0; c < width; ++c) next[c] = terms[c] + link_multipliers[c];
      tried_[leg.site] = 1;
      explore(leg.site, further, travel);
      tried_[leg.site] = 0;
    }
    tail_.pop_back();
  }
}

template <class Real>
void StarSearch<Real>::reprice(Index site, std::span<const float> multipliers,
                               const TailLimits& limits, Star& star) {
  limits_ = limits;
  most_trips_ = std::min(star.trips, sites_.most_trips);
  start(site, multipliers);
  follow(site, star);
}

template <class Real>
double StarSearch<Real>::improve(Index site, std::span<const float> multipliers,
                                 const TailLimits& limits, double ceiling, Star& star) {
  while (true) {
    reprice(site, multipliers, limits, star);
    work_ = longest_ = 0;
    if (count_ == 0 || ends_after(0, sites_.failure[site])) return star.value;
    const double known = best_ = std::min(star.value, ceiling);
    least_ = infinity;
    tail_.clear();
    tried_[site] = 1;
    explore(site, sites_.failure[site], 0);
    tried_[site] = 0;
    if (best_ < known) {
      star.tail = best_tail_;
      follow(site, star);
    }
    if (work_ <= most_tails || most_trips_ == 1) return std::min(best_, least_);
    star.trips = std::max<std::size_t>(longest_, 2) - 1;
  }
}

template <class Real>
bool StarSearch<Real>::could_go_further() const {
  return most_trips_ < std::min(sites_.most_trips, longest_star_tail) &&
         work_ < affordable_share * most_tails;
}

template struct StarCustomers<float>;
template struct StarCustomers<double>;
template class StarSearch<float>;
template class StarSearch<double>;

}  // namespace withstand::at_facility
