#include "models/at_facility/paths/orders.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "support/cancel.hpp"
#include "support/random.hpp"

namespace withstand::at_facility {
namespace {

constexpr std::size_t most_known = std::size_t{1} << 22U;  ///< Slots in the table of known states.
constexpr double tolerance_factor = 64;                    ///< From one pass to the next.
constexpr std::size_t steps_between_looks = 256;           ///< At the clock.

/// The trips to `sites`, by their positions.
void list_legs(const UnitCosts& costs, std::size_t row, std::span<const Index> sites, Index skipped,
               Legs& legs) {
  cancel_point();
  legs.clear();
  for (Index k = 0; k < sites.size(); ++k) {
    if (k != skipped) legs.push_back({costs(row, sites[k]), k});
  }
  finish_legs(legs);
}

}  // namespace

OpenSites::OpenSites(const Problem& problem, std::span<const Index> open)
    : costs(problem.costs), sites(open.begin(), open.end()), onward(open.size()) {
  for (Index k = 0; k < sites.size(); ++k) {
    failure.push_back(problem.sites[sites[k]].failure_probability);
    arrivals.push_back({infinity, failure[k], k});
  }
  for (Index j = 0; j < sites.size(); ++j) {
    onward[j] = Legs(1);
    if (failure[j] > 0) list_legs(*problem.site_costs, sites[j], sites, j, onward[j]);
    for (const Leg& leg : onward[j]) {
      if (leg.site == engine::none) break;
      arrivals[leg.site].cost = std::min(arrivals[leg.site].cost, leg.cost);
    }
  }
  std::erase_if(arrivals, [](const Arrival& a) { return a.cost == infinity || a.failure == 1; });
  std::ranges::stable_sort(arrivals, {}, [](const Arrival& a) { return a.cost / (a.failure - 1); });
}

OrderSearch::OrderSearch(const OpenSites& open, Monitor* monitor)
    : open_(open), monitor_(monitor), tried_(open.sites.size()), known_(256) {}

const Order& OrderSearch::find(std::size_t customer, double penalty, double tolerance,
                               std::size_t steps) {
  list_legs(open_.costs, customer, open_.sites, engine::none, first_);
  penalty_ = penalty;
  steps_left_ = stopped() ? 0 : steps;
  best_.trips.clear();
  best_.bound = 0;
  extend(tolerance);
  // Iterative tightening: at the final tolerance, the end of each poor start would be worked out to
  // the last digit.
  tolerance_ = 1;
  do {
    tolerance_ = std::max(tolerance, tolerance_ / tolerance_factor);
    const std::uint64_t nothing = scrambled(~std::bit_cast<std::uint64_t>(penalty) - 1);
    best_.bound = std::max(best_.bound, explore(first_, nothing, 1, 0, 0));
    extend(tolerance);
  } while (tolerance_ > tolerance && steps_left_ > 0 && best_.bound < best_.cost * (1 - tolerance));
  best_.proven = steps_left_ > 0;
  return best_;
}

void OrderSearch::extend(double negligible) {
  double reached = 1;
  double spent = 0;
  const auto take = [&](const Leg& leg) {
    tried_[leg.site] = 1;
    spent += reached * leg.cost;
    reached *= open_.failure[leg.site];
  };
  for (const Leg& leg : best_.trips) take(leg);
  while (reached * penalty_ > negligible * spent) {
    const Legs& legs = best_.trips.empty() ? first_ : open_.onward[best_.trips.back().site];
    const auto next = std::find_if(legs.begin(), legs.end() - 1, [&](const Leg& leg) {
      return tried_[leg.site] == 0 && leg.cost < (1 - open_.failure[leg.site]) * penalty_;
    });
    if (next->site == engine::none) break;
    best_.trips.push_back(*next);
    take(*next);
  }
  best_.cost = spent + reached * penalty_;
  for (const Leg& leg : best_.trips) tried_[leg.site] = 0;
}

double OrderSearch::arrival_bound() const {
  double bound = penalty_;
  for (const OpenSites::Arrival& arrival : open_.arrivals) {
    if (tried_[arrival.visit] == 0) bound = std::min(bound, arrival.cost + arrival.failure * bound);
  }
  return bound;
}

/// `rest` is a lower bound on the unit cost after any one more site has failed.
double OrderSearch::explore(const Legs& legs, std::uint64_t visited, double reached, double spent,
                            double rest) {
  double bound = penalty_;
  for (const Leg& leg : legs) {
    if (leg.site == engine::none) return std::min(bound, leg.cost);
    if (tried_[leg.site] != 0) continue;
    if (steps_left_ == 0 || hopeless(spent + reached * leg.cost)) return std::min(bound, leg.cost);
    const double failure = open_.failure[leg.site];
    double after = rest;
    if (!hopeless(spent + reached * (leg.cost + failure * rest))) {
      after = visit(leg, visited, reached * failure, spent + reached * leg.cost);
    }
    bound = std::min(bound, leg.cost + failure * after);
  }
  return bound;
}

double OrderSearch::visit(const Leg& leg, std::uint64_t visited, double reached, double spent) {
  visited += scrambled(leg.site);  // Zobrist hashing
  const std::uint64_t key = scrambled(visited + leg.site);
  const Known& known = known_[key & (known_.size() - 1)];
  double bound = known.key == key ? known.bound : 0;
  if (hopeless(spent + reached * bound)) return bound;

  if (--steps_left_ % steps_between_looks == 0 && stopped()) steps_left_ = 0;
  tried_[leg.site] = 1;
  path_.push_back(leg);
  if (spent + reached * penalty_ < best_.cost) {
    best_.cost = spent + reached * penalty_;
    best_.trips = path_;
  }
  const double rest = arrival_bound();
  bound = std::max(bound, rest);
  if (!hopeless(spent + reached * bound)) {
    bound = std::max(bound, explore(open_.onward[leg.site], visited, reached, spent, rest));
    remember(key, bound);
  }
  path_.pop_back();
  tried_[leg.site] = 0;
  return bound;
}

void OrderSearch::remember(std::uint64_t key, double bound) {
  if (++stored_ > known_.size() / 2 && known_.size() < most_known) {
    const std::vector<Known> old = std::exchange(known_, std::vector<Known>(4 * known_.size()));
    for (const Known& known : old) {
      if (known.key != 0) known_[known.key & (known_.size() - 1)] = known;
    }
  }
  known_[key & (known_.size() - 1)] = {key, bound};
}

}  // namespace withstand::at_facility
