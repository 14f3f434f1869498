#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "support/random.hpp"

// Vertex substitution (Teitz and Bart 1968), with additions and drops. From a design S it moves to
//   S + a,  S − r  or  S + a − r
// while that lowers the cost. Its results do not depend on the threads.

namespace withstand::engine {

class LocalSearch {
 public:
  LocalSearch(const Oracle& oracle, Monitor& monitor, std::uint64_t seed);

  /// The sites that are not decided in advance.
  const std::vector<Index>& all_candidates() const { return all_candidates_; }

  /// The caller has a design, so the monitor may now stop a descent that holds none.
  void allow_giving_up() { may_give_up_ = true; }

  /// A quick descent from a random start.
  Selection first_design();
  /// The sites that must open, and random ones up to the least count.
  Selection random_start();
  /// `selection` with up to `count` of its sites exchanged for random ones.
  Selection shaken(Selection selection, std::size_t count);

  /// Makes moves that pay, adding only `candidates`, until none is left or `sweeps` passes over
  /// them are done. The monitor stops it only once it holds a feasible design.
  Selection descend(const Selection& start, std::vector<Index> candidates,
                    std::size_t sweeps = none);
  /// The same on a sample of the customers, so the result may be a little off, or infeasible. Empty
  /// if they are too few for that to pay.
  std::optional<Selection> sketch(const Selection& start, std::vector<Index> candidates,
                                  std::size_t sweeps = none);

 private:
  struct Move {
    double change = 0;
    Index add = none;
    Index drop = none;
  };

  /// How many customers one of a sample may stand for, near that design.
  std::size_t stride_for(const Selection& design) const;
  Selection descend_in(SearchState& state, const Selection& start, std::vector<Index> candidates,
                       std::size_t sweeps);
  /// In case the descent, or the price of its design, is abandoned.
  void report_draft(std::span<const Index> resources);
  bool may_drop(Index site) const;
  /// A site only by a site, which keeps the count.
  bool may_replace(Index add, Index drop) const;
  Move best_drop() const;
  Move best_addition(Index site, std::size_t worker);
  bool improve_among(std::span<const Index> batch);
  bool try_move(const Move& move);

  const Oracle& oracle_;
  const Structure& structure_;
  Monitor& monitor_;
  /// The monitor is not heeded until the run is this old, in seconds.
  double grace_;
  bool may_give_up_ = false;
  Random random_;
  std::unique_ptr<SearchState> exact_;
  /// That of the descent under way.
  SearchState* state_ = nullptr;
  std::vector<Index> all_candidates_;
  std::vector<std::vector<double>> swap_changes_;
};

}  // namespace withstand::engine
