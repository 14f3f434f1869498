#include "models/backup/view.hpp"

#include <algorithm>

namespace withstand::backup {
namespace {

/// A site is priced only for the clients whose cost it can change by this share.
constexpr double noticeable = 1e-3;

double cost_without(std::span<const Stop> stops, Index site, double penalty, std::size_t limit) {
  thread_local std::vector<Stop> fewer;
  fewer.clear();
  for (const Stop& stop : stops) {
    if (stop.site != site) fewer.push_back(stop);
  }
  return list_cost(fewer, penalty, limit);
}

}  // namespace

void View::build(std::span<const Stop> stops, double penalty, std::size_t limit) {
  limit_ = limit;
  list_radius_ = penalty;
  levels_.clear();
  double reached = 1;
  double cost = 0;
  std::size_t working = 0;
  for (const Stop& stop : stops) {
    levels_.push_back({stop, reached});
    working += stop.failure < 0.5 ? 1 : 0;
    if (limit > 0 ? working == 2 * limit + 3
                  : reached * penalty <= negligible * cost && reached < 1) {
      list_radius_ = stop.cost;
      break;
    }
    cost += reached * (1 - stop.failure) * stop.cost;
    reached *= stop.failure;
  }
  stops = stops.first(levels_.size());
  levels_.push_back({.stop = {penalty, 0, engine::none}, .tail = penalty});
  unit_cost_ = list_cost(stops, penalty, limit);
  for (std::size_t r = stops.size(); r-- > 0;) {
    Level& level = levels_[r];
    const double rest = levels_[r + 1].tail;
    level.tail = (1 - level.stop.failure) * level.stop.cost + level.stop.failure * rest;
    level.loss = limit == 0 ? level.reached * (rest - level.tail)
                            : cost_without(stops, level.stop.site, penalty, limit) - unit_cost_;
  }

  std::size_t faint = std::min<std::size_t>(1, stops.size());
  while (faint < stops.size() &&
         levels_[faint].reached * levels_[faint].tail > noticeable * unit_cost_) {
    ++faint;
  }
  noticed_ = std::min(faint + 1, stops.size());
  notice_radius_ = limit > 0 ? list_radius_ : levels_[faint].stop.cost;
}

double View::gain_limited(const Stop& stop, double demand, Swaps swaps) const {
  thread_local std::vector<Stop> stops;
  stops.clear();
  for (const Level& level : levels()) stops.push_back(level.stop);
  stops.insert(std::ranges::upper_bound(stops, stop.cost, {}, &Stop::cost), stop);
  const double penalty = levels_.back().tail;
  const double with = list_cost(stops, penalty, limit_);
  for (const Level& level : levels()) {
    if (level.loss <= 0) continue;
    const double loss = cost_without(stops, level.stop.site, penalty, limit_) - with;
    swaps.changes[swaps.slot_of[level.stop.site]] += demand * (loss - level.loss);
  }
  return demand * (unit_cost_ - with);
}

}  // namespace withstand::backup
