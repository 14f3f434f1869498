#include "models/common/goals/chain.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace withstand {
namespace {

using engine::Index;

constexpr std::size_t neighbours_kept = 48;
/// One move in so many goes anywhere.
constexpr std::size_t moves_per_jump = 16;
constexpr std::size_t moves_per_temperature = 2048;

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

Chain::Chain(const CoverTable& table, const engine::Structure& structure,
             const std::vector<bool>& candidates)
    : table_(table),
      structure_(structure),
      is_candidate_(candidates),
      neighbours_(table.sites()),
      is_open_(table.sites()),
      counts_(table.rows()),
      bare_(table.words(), ~std::uint64_t{0}),
      once_(table.words()),
      added_(table.words()),
      uncovered_(std::accumulate(table.demands().begin(), table.demands().end(), 0.0)) {
  for (Index site = 0; site < candidates.size(); ++site) {
    if (candidates[site]) candidates_.push_back(site);
  }
  if (structure.rules) tally_.emplace(*structure.rules, table.sites());
}

// SplitMix64 (Steele, Lea and Flood 2014). A move takes less time than a draw of Random.
inline std::uint64_t Chain::draw() {
  std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
  mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
  return mixed ^ (mixed >> 31);
}

void Chain::change(Index site, int by) {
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

inline bool Chain::is_within(Index add, Index drop, double allowed) {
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

inline void Chain::try_move(double temperature) {
  const bool jumps = open_.empty() || draw_below(moves_per_jump) == 0;
  const bool has_room = open_.size() + fixed_.size() < structure_.most_sites;
  const std::size_t slot = draw_below(open_.size());
  Index drop =
      open_.empty() || (jumps && has_room && draw_below(2) == 0) ? engine::none : open_[slot];
  Index add = engine::none;
  if (jumps) {
    add = candidates_[draw_below(candidates_.size())];
  } else {
    std::optional<SiteSet>& near = neighbours_[drop];
    if (!near) near = table_.neighbours(drop, is_candidate_, neighbours_kept);
    if (near->empty()) return;
    add = (*near)[draw_below(1 + draw_below(near->size()))];
  }
  if (is_open_[add] != 0 || (drop == engine::none && !has_room)) return;
  const double allowed = drop == engine::none ? 0 : temperature * exponential_draws()[draw() >> 54];
  if (!is_within(add, drop, allowed) || (tally_ && !tally_->survives(add, drop))) return;
  change(add, 1);
  if (drop == engine::none) return open_.push_back(add);
  change(drop, -1);
  open_[slot] = add;
}

engine::Selection Chain::run(const engine::Selection& start, const Schedule& schedule,
                             Monitor& monitor) {
  for (const std::vector<Index>* sites : {&open_, &fixed_}) {
    for (const Index site : *sites) change(site, -1);
  }
  open_.clear();
  fixed_.clear();
  const double total = uncovered_;
  for (const Index site : start) {
    change(site, 1);
    const bool is_fixed = structure_.resources[site].decision == engine::Decision::bought;
    (is_fixed ? fixed_ : open_).push_back(site);
  }
  if (candidates_.empty() || start.empty()) return start;
  state_ = schedule.seed;
  engine::Selection best = open_;
  double least = infinity;
  const std::size_t steps = 1 + schedule.moves / moves_per_temperature;
  const double cooling = std::pow(schedule.cold / schedule.hot, 1.0 / steps);
  double temperature = schedule.hot * (total - uncovered_) / start.size();
  for (std::size_t step = 0; step < steps && least > 0 && !monitor.should_stop(); ++step) {
    for (std::size_t move = 0; move < moves_per_temperature; ++move) {
      try_move(temperature);
      if (uncovered_ >= least) continue;
      least = uncovered_;
      best = open_;
    }
    temperature *= cooling;
  }
  best.insert(best.end(), fixed_.begin(), fixed_.end());
  std::ranges::sort(best);
  return best;
}

}  // namespace withstand
