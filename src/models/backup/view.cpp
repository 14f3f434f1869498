#include "models/backup/view.hpp"

#include <algorithm>

namespace withstand::backup {
namespace {

/// A site is priced only for the customers whose cost it can change by this share.
constexpr double noticeable = 1e-3;

double cost_without(std::span<const ListEntry> entries, Index site, double penalty,
                    std::size_t limit) {
  thread_local std::vector<ListEntry> fewer;
  fewer.clear();
  for (const ListEntry& entry : entries) {
    if (entry.site != site) fewer.push_back(entry);
  }
  return list_cost(fewer, penalty, limit);
}

}  // namespace

void View::build(std::span<const ListEntry> entries, double penalty, std::size_t limit) {
  limit_ = limit;
  list_radius_ = penalty;
  levels_.clear();
  double reached = 1;
  double cost = 0;
  std::size_t working = 0;
  for (const ListEntry& entry : entries) {
    levels_.push_back({entry, reached});
    working += entry.failure < 0.5 ? 1 : 0;
    if (limit > 0 ? working == 2 * limit + 3
                  : reached * penalty <= negligible * cost && reached < 1) {
      list_radius_ = entry.cost;
      break;
    }
    cost += reached * (1 - entry.failure) * entry.cost;
    reached *= entry.failure;
  }
  entries = entries.first(levels_.size());
  levels_.push_back({.entry = {penalty, 0, engine::none}, .tail = penalty});
  unit_cost_ = list_cost(entries, penalty, limit);
  for (std::size_t r = entries.size(); r-- > 0;) {
    Level& level = levels_[r];
    const double rest = levels_[r + 1].tail;
    level.tail = (1 - level.entry.failure) * level.entry.cost + level.entry.failure * rest;
    level.loss = limit == 0 ? level.reached * (rest - level.tail)
                            : cost_without(entries, level.entry.site, penalty, limit) - unit_cost_;
  }

  std::size_t faint = std::min<std::size_t>(1, entries.size());
  while (faint < entries.size() &&
         levels_[faint].reached * levels_[faint].tail > noticeable * unit_cost_) {
    ++faint;
  }
  noticed_ = std::min(faint + 1, entries.size());
  notice_radius_ = limit > 0 ? list_radius_ : levels_[faint].entry.cost;
}

double View::gain_limited(const ListEntry& entry, double demand, Swaps swaps) const {
  thread_local std::vector<ListEntry> entries;
  entries.clear();
  for (const Level& level : levels()) entries.push_back(level.entry);
  entries.insert(std::ranges::upper_bound(entries, entry.cost, {}, &ListEntry::cost), entry);
  const double penalty = levels_.back().tail;
  const double with = list_cost(entries, penalty, limit_);
  for (const Level& level : levels()) {
    if (level.loss <= 0) continue;
    const double loss = cost_without(entries, level.entry.site, penalty, limit_) - with;
    swaps.changes[swaps.slot_of[level.entry.site]] += demand * (loss - level.loss);
  }
  return demand * (unit_cost_ - with);
}

}  // namespace withstand::backup
