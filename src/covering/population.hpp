#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "covering/annealing.hpp"
#include "support/random.hpp"

// A memetic algorithm (Moscato 1989) for covering. One run of annealing gets some regions right and
// others wrong, so many designs are kept. A new one is a fresh run, or a part of one annealed
// again, or two relinked; it takes the place of the one that it resembles, or else of the worst.
// Once they stop getting better they are crossed with the best of earlier times, and then make way
// for fresh ones.

namespace withstand {

class Population {
 public:
  struct Member {
    engine::Selection design;
    double uncovered = infinity;
  };

  /// What one thread has bred.
  struct Brood {
    std::vector<Member> members;
    double moves = 0;
  };

  /// Both must outlive it. `first` is admitted by the structure.
  Population(const CoverTable& table, const engine::Structure& structure, Member first);

  /// New designs, for about so many moves. Several threads may breed at once, each with its own
  /// `annealing`.
  Brood breed(Annealing& annealing, double moves, std::uint64_t seed, Monitor& monitor) const;
  /// A design on the sites that an LP gives a share, from those with the largest.
  Brood follow(std::span<const double> x, std::uint64_t seed, Monitor& monitor) const;
  void admit(Member member);
  /// Between broods.
  void renew_if_stale();
  /// Of all times.
  const Member& best() const { return best_; }

 private:
  void place(Member member);
  const Member& pick(Random& random) const;
  /// Moves for each site, in a fresh run.
  std::size_t length_of_run(Random& random) const;

  const CoverTable& table_;
  const engine::Structure& structure_;
  std::vector<Member> members_;
  Member best_;
  /// The best of each earlier time.
  std::vector<Member> elders_;
  bool has_elders_in_ = false;
  /// In this time: in all, and since the last that was its best.
  std::size_t born_ = 0;
  std::size_t born_in_vain_ = 0;
};

}  // namespace withstand
