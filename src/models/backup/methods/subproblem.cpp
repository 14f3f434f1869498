#include "models/backup/methods/subproblem.hpp"

#include <algorithm>
#include <ranges>

namespace withstand::backup {

Subproblem::Subproblem(const Ranking& ranking) : levels_(ranking), unlimited_(ranking.levels == 0) {
  const std::vector<double>& failures = ranking.failures;
  tails_.push_back({1, 1});
  // Without a limit, all levels after the first are alike.
  if (unlimited_) tails_.push_back({0, failures.empty() ? 0 : failures.back()});
  for (std::size_t r = 0; r < ranking.levels; ++r) {
    tails_.push_back({tails_.back().least_reach * failures[r],
                      tails_.back().most_reach * failures[failures.size() - 1 - r]});
  }
}

Index Subproblem::prepend(Index position, Index rest) {
  steps_.push_back({position, rest});
  return steps_.size() - 1;
}

void Subproblem::trace(Index list, std::vector<Index>& used) const {
  used.clear();
  for (; list != engine::none; list = steps_[list].rest) used.push_back(steps_[list].position);
}

// The weights fall with the level, so some best assignment keeps the sites in order of cost. One
// pass from far to near then does the work of the Hungarian method.
double Subproblem::approximate(const RankedCustomer& customer, std::span<const double> multipliers,
                               const Statuses& decided, std::vector<Index>& used) {
  steps_.clear();
  useful_.clear();
  // Once there is a site without a multiplier for every level, farther ones are of no use.
  for (Index k = 0, free_entries = 0; k < multipliers.size() && free_entries < levels_.size();
       ++k) {
    if (decided[customer.entries[k].site] == SiteStatus::closed) continue;
    useful_.push_back(k);
    if (multipliers[k] == 0) ++free_entries;
  }
  values_ = levels_.reach;
  values_.push_back(levels_.passed);
  for (double& value : values_) value *= customer.demand * customer.penalty;
  lists_.assign(values_.size(), engine::none);
  for (const Index k : std::views::reverse(useful_)) {
    const ListEntry& entry = customer.entries[k];
    for (std::size_t r = 0; r < levels_.size() && multipliers[k] < values_[r]; ++r) {
      const double weight = customer.demand * levels_.reach[r] * (1 - levels_.failure[r]);
      const double value = weight * entry.cost + multipliers[k] + values_[r + 1];
      if (value >= values_[r]) continue;
      values_[r] = value;
      lists_[r] = prepend(k, lists_[r + 1]);
    }
  }
  trace(lists_[0], used);
  return values_[0];
}

// Dominance. A limited list has no use for a site if it could be filled with nearer and safer ones
// whose multipliers are 0. An unlimited list loses nothing by taking all of those, so it soon goes
// on only with a negligible probability.
double Subproblem::find_useful(const RankedCustomer& customer, std::span<const double> multipliers,
                               const Statuses& decided) {
  useful_.clear();
  safest_.assign(unlimited_ ? 1 : tails_.size() - 1, 1);
  double reach = 1;
  for (Index k = 0; k < multipliers.size(); ++k) {
    const ListEntry& entry = customer.entries[k];
    if (decided[entry.site] == SiteStatus::closed || entry.failure >= safest_.back()) continue;
    if (reach * customer.penalty <= 1e-12 * entry.cost) return reach * customer.penalty;
    useful_.push_back(k);
    if (multipliers[k] > 0) continue;
    if (unlimited_) {
      reach *= entry.failure;
    } else {
      safest_.pop_back();
      safest_.insert(std::ranges::upper_bound(safest_, entry.failure), entry.failure);
    }
  }
  return 0;
}

// The end of a list is a line: its expected cost times the probability of getting to it, plus its
// multipliers. From far to near, only the lines on the lower envelope are kept.
double Subproblem::exact(const RankedCustomer& customer, std::span<const double> multipliers,
                         const Statuses& decided, std::vector<Index>& used) {
  steps_.clear();
  const double neglected = customer.demand * find_useful(customer, multipliers, decided);
  for (Tails& tails : tails_) tails.lines.assign(1, {customer.demand * customer.penalty, 0});
  const std::size_t open_levels = unlimited_ ? 2 : tails_.size() - 1;
  for (const Index k : std::views::reverse(useful_)) {
    const ListEntry& entry = customer.entries[k];
    const double trip = customer.demand * entry.cost;
    const auto lead = [&](const Line& rest) {
      return Line{(1 - entry.failure) * trip + entry.failure * rest.slope,
                  rest.intercept + multipliers[k], prepend(k, rest.tag)};
    };
    for (std::size_t r = 0; r < open_levels; ++r) {
      Tails& own = tails_[r];
      const Envelope& rests = tails_[std::min(r + 1, tails_.size() - 1)].lines;
      // No list that starts here costs less than the trip and its multiplier.
      const auto beats_it = [&](const Line& line) {
        return line.at(own.least_reach) <= own.least_reach * trip + multipliers[k] &&
               line.at(own.most_reach) <= own.most_reach * trip + multipliers[k];
      };
      if (std::ranges::any_of(own.lines, beats_it)) continue;
      merge_envelopes(own.lines, rests, lead, own.least_reach, own.most_reach, merged_);
      own.lines.swap(merged_);
    }
  }
  const Line& best = tails_[0].lines.back();
  trace(best.tag, used);
  return best.at(1) - neglected;
}

}  // namespace withstand::backup
