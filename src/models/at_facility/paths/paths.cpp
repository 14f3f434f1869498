#include "models/at_facility/paths/paths.hpp"

#include <utility>

namespace withstand::at_facility {

void PathSearch::start(double penalty) {
  penalty_ = penalty;
  std::ranges::fill(multipliers_, 0);
}

double PathSearch::cheapest(const Position& at, const Legs& legs, const Onward& onward,
                            const Limits& limits, double ceiling) {
  onward_ = &onward;
  limits_ = limits;
  best_ = ceiling;
  best_path_.clear();
  explore(at, legs.data());
  return best_;
}

double PathSearch::greedy(const Legs& first, const Onward& onward, const Limits& limits) {
  double best = penalty_;
  Position at = origin();
  const Leg* leg = first.data();
  for (std::size_t trips = 1; at.visits_left > 0; ++trips) {
    while (leg->site != engine::none && multipliers_[leg->site] == infinity) ++leg;
    if (leg->site == engine::none) break;
    at = after(at, *leg);
    if (trips >= limits.trips || at.reached <= limits.faint) {
      return std::min(best, bound(at, onward.nearest[leg->site]));
    }
    best = std::min(best, at.spent + at.reached * penalty_);
    multipliers_[leg->site] = infinity;
    leg = onward.legs[leg->site].data();
  }
  return best;
}

void PathSearch::accept(double cost) {
  best_ = cost;
  best_path_ = path_;
}

void PathSearch::explore(const Position& at, const Leg* leg) {
  if (at.spent + at.reached * penalty_ < best_) accept(at.spent + at.reached * penalty_);
  if (at.visits_left == 0 || at.reached == 0 || limits_.steps == 0) return;
  --limits_.steps;
  const double least = base(at);
  const bool last_trip = path_.size() + 1 >= limits_.trips;
  for (; least + at.reached * leg->cost < best_; ++leg) {
    if (leg->site == engine::none) {
      accept(least + at.reached * leg->cost);
      return;
    }
    const Position next = after(at, *leg);
    const double cost = bound(next, onward_->nearest[leg->site]);
    if (cost >= best_) continue;
    path_.push_back(leg->site);
    if (last_trip || next.reached <= limits_.faint) {
      accept(cost);
    } else {
      const double multiplier = std::exchange(multipliers_[leg->site], infinity);
      explore(next, onward_->legs[leg->site].data());
      multipliers_[leg->site] = multiplier;
    }
    path_.pop_back();
  }
}

}  // namespace withstand::at_facility
