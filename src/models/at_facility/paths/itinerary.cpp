#include "models/at_facility/paths/itinerary.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <utility>

#include "support/tolerances.hpp"

namespace withstand::at_facility {
namespace {

constexpr std::size_t most_memos = 4'000'000;       ///< Slots in the table of known states.
constexpr std::size_t states_between_looks = 1024;  ///< At the clock.
constexpr double margin_factor = 32;                ///< From one pass to the next.

}  // namespace

ItineraryPlanner::ItineraryPlanner(const Hops& hops, std::function<bool()> is_late)
    : hops_(hops), is_late_(std::move(is_late)), memos_(255), down_(hops.sites()) {
  std::mt19937_64 random(hops.sites());
  for (std::size_t k = 0; k < hops.sites(); ++k) {
    down_keys_.push_back(random());
    here_keys_.push_back(random());
  }
}

const Itinerary& ItineraryPlanner::plan(std::size_t customer, double penalty,
                                        std::size_t most_states) {
  penalty_ = penalty;
  states_left_ = is_late_() ? 0 : most_states;
  best_ = {};
  hops_.rank_from_home(customer, home_ranks_);
  first_ = hops_.nearest_from_home(home_ranks_);
  finish_greedily(tolerance::order_tie);
  if (states_left_ > 0) first_ = hops_.all_from_home(home_ranks_, best_.cost);

  // Wide margins first, so that the ends of poor orders are not worked out to the last digit.
  margin_ = 1;
  while (!best_.proven && states_left_ > 0) {
    margin_ = std::max(margin_ / margin_factor, tolerance::order_tie);
    const State home{.key = std::bit_cast<std::uint64_t>(penalty)};
    best_.least = std::max(best_.least, least_by_choices(home, 0));
    finish_greedily(tolerance::order_tie);
    best_.proven = best_.least >= best_.cost * (1 - tolerance::order_tie) ||
                   (margin_ == tolerance::order_tie && states_left_ > 0);
  }
  if (best_.proven) finish_greedily(0);
  return best_;
}

const Hop* ItineraryPlanner::next_from(const std::vector<Hop>& path, std::size_t rank) const {
  if (!path.empty()) return hops_.onward(path.back().to, rank);
  return rank < first_.size() ? &first_[rank] : nullptr;
}

/// Leads the best order on to the nearest site that is worth a try, until the penalty is a
/// `negligible` share of its cost.
void ItineraryPlanner::finish_greedily(double negligible) {
  double chance = 1;
  double spent = 0;
  const auto travel = [&](const Hop& hop) {
    down_[hop.to] = 1;
    spent += chance * hop.cost;
    chance *= hops_.failure(hop.to);
  };
  for (const Hop& hop : best_.hops) travel(hop);
  for (std::size_t rank = 0; chance * penalty_ > negligible * spent;) {
    const Hop* hop = next_from(best_.hops, rank++);
    if (hop == nullptr) break;
    if (down_[hop->to] != 0 || hop->cost >= (1 - hops_.failure(hop->to)) * penalty_) continue;
    travel(best_.hops.emplace_back(*hop));
    rank = 0;
  }
  best_.cost = spent + chance * penalty_;
  for (const Hop& hop : best_.hops) down_[hop.to] = 0;
}

bool ItineraryPlanner::cannot_win(const State& state, double rest) const {
  return state.spent + state.chance * rest >= best_.cost * (1 - margin_);
}

/// V if each site could be entered from anywhere by its cheapest trip: the ratio rule then gives
/// the best order.
double ItineraryPlanner::least_by_entries() const {
  double chance = 1;
  double spent = 0;
  for (const Hop& entry : hops_.cheapest_entries()) {
    if (down_[entry.to] != 0) continue;
    if (entry.cost >= (1 - hops_.failure(entry.to)) * penalty_) break;
    spent += chance * entry.cost;
    chance *= hops_.failure(entry.to);
    if (chance * penalty_ < tolerance::list_tail * spent) return spent;
  }
  return spent + chance * penalty_;
}

/// A lower bound on V at the end of the path. `least_later` is one on V after any further site.
double ItineraryPlanner::least_by_choices(const State& state, double least_later) {
  double least = penalty_;
  for (std::size_t rank = 0; const Hop* hop = next_from(path_, rank); ++rank) {
    if (down_[hop->to] != 0) continue;
    if (states_left_ == 0 || cannot_win(state, hop->cost)) return std::min(least, hop->cost);
    const double failure = hops_.failure(hop->to);
    const bool ruled_out = cannot_win(state, hop->cost + failure * least_later);
    least =
        std::min(least, hop->cost + failure * (ruled_out ? least_later : least_after(*hop, state)));
  }
  return least;
}

/// A lower bound on V once the site of this trip is found down too.
double ItineraryPlanner::least_after(const Hop& hop, const State& before) {
  const State state{before.key ^ down_keys_[hop.to], before.chance * hops_.failure(hop.to),
                    before.spent + before.chance * hop.cost};
  const std::uint64_t key = state.key ^ here_keys_[hop.to];
  double least = memo_of(key).key == key ? memo_of(key).least : 0;
  if (cannot_win(state, least)) return least;
  if (--states_left_ % states_between_looks == 0 && is_late_()) states_left_ = 0;

  path_.push_back(hop);
  down_[hop.to] = 1;
  if (const double giving_up = state.spent + state.chance * penalty_; giving_up < best_.cost) {
    best_.cost = giving_up;
    best_.hops = path_;
  }
  const double by_entries = least_by_entries();
  least = std::max(least, by_entries);
  if (!cannot_win(state, least)) {
    least = std::max(least, least_by_choices(state, by_entries));
    memorise({key, least});
  }
  down_[hop.to] = 0;
  path_.pop_back();
  return least;
}

/// A memo may push another out, which costs only time.
void ItineraryPlanner::memorise(Memo memo) {
  if (++memorised_ > memos_.size() / 2 && memos_.size() < most_memos) {
    for (const Memo& old : std::exchange(memos_, std::vector<Memo>(4 * memos_.size() + 3))) {
      if (old.key != 0) memo_of(old.key) = old;
    }
  }
  memo_of(memo.key) = memo;
}

}  // namespace withstand::at_facility
