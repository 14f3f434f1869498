#include "covering/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

namespace withstand {
namespace {

using engine::Index;

constexpr double least_share_allowed = 0.005;  ///< A site with less in the LP may not open.
constexpr std::size_t neighbours_kept = 48;    ///< Sites to which an open one may shift.
/// One move in so many goes anywhere.
constexpr std::size_t moves_per_jump = 16;
constexpr std::size_t moves_per_temperature = 512;  ///< Between two steps of cooling.

/// −ln u at even steps of u.
const std::array<float, 1024>& exponential_draws() {
  static const auto draws = [] {
    std::array<float, 1024> values{};
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[k] = static_cast<float>(-std::log((k + 0.5) / values.size()));
    }
    return values;
  }();
  return draws;
}

}  // namespace

Annealing::Annealing(const CoverTable& table, const engine::Structure& structure,
                     std::span<const double> shares)
    : table_(table),
      structure_(structure),
      neighbours_(table.sites()),
      is_open_(table.sites()),
      counts_(table.rows()),
      bare_(table.words(), ~std::uint64_t{0}),
      once_(table.words()),
      added_(table.words()),
      total_(std::accumulate(table.demands().begin(), table.demands().end(), 0.0)),
      uncovered_(total_) {
  for (Index site = 0; site < table.sites(); ++site) {
    is_allowed_.push_back(structure.resources[site].decision == engine::Decision::open_question &&
                          (shares.empty() || shares[site] >= least_share_allowed));
  }
  if (structure.rules) tally_.emplace(*structure.rules, table.sites());
}

inline const SiteSet& Annealing::neighbours_of(Index site) {
  std::optional<SiteSet>& near = neighbours_[site];
  if (!near) near = table_.neighbours(site, is_allowed_, neighbours_kept);
  return *near;
}

void Annealing::change(Index site, int by) {
  is_open_[site] = by > 0 ? 1 : 0;
  if (tally_) by > 0 ? tally_->add(site) : tally_->drop(site);
  for (const CoverTable::Word word : table_.column(site)) {
    std::uint64_t& bare = bare_[word.position];
    std::uint64_t& once = once_[word.position];
    if (by > 0) {
      uncovered_ -= table_.demand_of({word.bits & bare, word.position});
      CoverTable::for_each_row(word, [&](std::size_t row) { ++counts_[row]; });
      once = (once & ~word.bits) | (bare & word.bits);
      bare &= ~word.bits;
      continue;
    }
    uncovered_ += table_.demand_of({word.bits & once, word.position});
    bare |= once & word.bits;
    once &= ~word.bits;
    CoverTable::for_each_row(word, [&](std::size_t row) {
      once |= static_cast<std::uint64_t>(--counts_[row] == 1) << (row % CoverTable::word_size);
    });
  }
}

inline bool Annealing::is_within(Index add, Index drop, double allowed) {
  const std::span<const CoverTable::Word> column = table_.column(add);
  for (const auto [bits, position] : column) {
    allowed += table_.demand_of({bits & bare_[position], position});
    added_[position] = bits;
  }
  if (drop != engine::none) {
    for (const auto [bits, position] : table_.column(drop)) {
      allowed -= table_.demand_of({bits & once_[position] & ~added_[position], position});
      if (allowed < 0) break;
    }
  }
  for (const CoverTable::Word word : column) added_[word.position] = 0;
  return allowed > 0;
}

inline void Annealing::try_move(double temperature) {
  const bool jumps = open_.empty() || draw_below(moves_per_jump) == 0;
  const bool has_room = open_.size() + fixed_.size() < structure_.most_sites;
  const std::size_t slot = draw_below(open_.size());
  Index drop =
      open_.empty() || (jumps && has_room && draw_below(2) == 0) ? engine::none : open_[slot];
  Index add = engine::none;
  if (jumps) {
    add = candidates_[draw_below(candidates_.size())];
  } else {
    const SiteSet& near = neighbours_of(drop);
    if (near.empty()) return;
    add = near[draw_below(1 + draw_below(near.size()))];
  }
  if (is_open_[add] != 0 || (drop == engine::none && !has_room)) return;
  const double allowed = drop == engine::none ? 0 : temperature * exponential_draws()[draw() >> 54];
  if (!is_within(add, drop, allowed) || (tally_ && !tally_->survives(add, drop))) return;
  change(add, 1);
  if (drop == engine::none) return open_.push_back(add);
  change(drop, -1);
  open_[slot] = add;
}

void Annealing::load(const engine::Selection& start) {
  for (const std::vector<Index>* sites : {&open_, &fixed_}) {
    for (const Index site : *sites) change(site, -1);
  }
  open_.clear();
  fixed_ = start;
  uncovered_ = total_;
  for (const Index site : start) change(site, 1);
}

// From the centre outwards, over neighbours.
void Annealing::set_free_around(Index centre, std::size_t count) {
  std::vector<Index> queue{centre};
  std::vector<bool> seen(table_.sites());
  seen[centre] = true;
  for (std::size_t k = 0; k < queue.size(); ++k) {
    const Index site = queue[k];
    candidates_.push_back(site);
    if (is_open_[site] != 0 && std::erase(fixed_, site) > 0) {
      open_.push_back(site);
      if (--count == 0) return;
    }
    for (const Index next : neighbours_of(site)) {
      if (!seen[next]) queue.push_back(next);
      seen[next] = true;
    }
  }
}

void Annealing::choose_free_sites(std::size_t count) {
  candidates_.clear();
  for (Index site = 0; site < is_allowed_.size(); ++site) {
    if (is_allowed_[site]) candidates_.push_back(site);
  }
  if (count >= fixed_.size() || candidates_.empty()) {
    const auto may_move = [&](Index site) {
      return structure_.resources[site].decision != engine::Decision::bought;
    };
    std::ranges::copy_if(fixed_, std::back_inserter(open_), may_move);
    std::erase_if(fixed_, may_move);
    return;
  }
  const Index centre = candidates_[draw_below(candidates_.size())];
  const Index other = candidates_[draw_below(candidates_.size())];
  candidates_.clear();
  if (draw_below(2) == 0) return set_free_around(centre, count);
  // Two parts, of which one gives the other a site. Moves that lose little could never do that.
  set_free_around(centre, (count + 1) / 2);
  const std::size_t givers = open_.size();
  set_free_around(other, (count + 1) / 2);
  if (givers == 0 || is_open_[other] != 0) return;
  Index& giver = open_[draw_below(givers)];
  if (tally_ && !tally_->survives(other, giver)) return;
  change(other, 1);
  change(std::exchange(giver, other), -1);
}

engine::Selection Annealing::run(const engine::Selection& start, const Schedule& schedule,
                                 Monitor& monitor) {
  state_ = schedule.seed;
  load(start);
  least_ = uncovered_;
  double temperature =
      schedule.hot * (total_ - uncovered_) / std::max<std::size_t>(start.size(), 1);
  choose_free_sites(schedule.sites);
  if (candidates_.empty()) return start;
  engine::Selection best = open_;
  least_ = infinity;
  const std::size_t steps = 2 + schedule.moves * (open_.size() + 1) / moves_per_temperature;
  const double cooling = std::pow(schedule.cold / schedule.hot, 1.0 / steps);
  for (std::size_t step = 0; step < steps && least_ > 0 && !monitor.should_stop(); ++step) {
    for (std::size_t move = 0; move < moves_per_temperature; ++move) {
      try_move(temperature);
      if (uncovered_ >= least_ || 2 * step < steps) continue;
      least_ = uncovered_;
      best = open_;
    }
    temperature *= cooling;
  }
  best.insert(best.end(), fixed_.begin(), fixed_.end());
  std::ranges::sort(best);
  return best;
}

}  // namespace withstand
