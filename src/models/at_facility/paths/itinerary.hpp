#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "models/at_facility/paths/hops.hpp"

// The Bellman recursion for a customer's best order (Albareda-Sambola, Hinojosa and Puerto 2015).
// At place j, with the sites U found down,
//   V(j, U) = min(φ, min over k ∉ U of d_jk + q_k V(k, U ∪ {k})).
// A state is left out once a lower bound on V shows that it cannot beat the best order so far.
// This serves the final price alone: the search has its own code, in orders.hpp.

namespace withstand::at_facility {

struct Itinerary {
  std::vector<Hop> hops;
  /// For each unit of demand. No order costs less than `least`.
  double cost = 0;
  double least = 0;
  bool proven = false;
};

class ItineraryPlanner {
 public:
  /// It gives up on proofs once `is_late` says so.
  ItineraryPlanner(const Hops& hops, std::function<bool()> is_late);

  /// The best order within that many states, and if that is proven, listed for as long as going on
  /// beats giving up. The penalty must be finite.
  const Itinerary& plan(std::size_t customer, double penalty, std::size_t most_states);

 private:
  struct State {
    /// Names the penalty and the sites found down.
    std::uint64_t key = 0;
    /// The probability of getting here, and the expected cost of the trips so far.
    double chance = 1;
    double spent = 0;
  };
  struct Memo {
    std::uint64_t key = 0;
    double least = 0;
  };

  const Hop* next_from(const std::vector<Hop>& path, std::size_t rank) const;
  void finish_greedily(double negligible);
  bool cannot_win(const State& state, double rest) const;
  double least_by_entries() const;
  double least_by_choices(const State& state, double least_later);
  double least_after(const Hop& hop, const State& before);
  Memo& memo_of(std::uint64_t key) { return memos_[key % memos_.size()]; }
  void memorise(Memo memo);

  const Hops& hops_;
  std::function<bool()> is_late_;
  /// Random keys for "this site is down" and "the customer is here".
  std::vector<std::uint64_t> down_keys_, here_keys_;
  /// Lower bounds on V, which later customers use too.
  std::vector<Memo> memos_;
  std::size_t memorised_ = 0;
  std::vector<double> home_ranks_;
  std::vector<Hop> first_, path_;
  std::vector<char> down_;
  Itinerary best_;
  double penalty_ = 0;
  /// Orders that save less than this share are not looked for.
  double margin_ = 0;
  std::size_t states_left_ = 0;
};

}  // namespace withstand::at_facility
