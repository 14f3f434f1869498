#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

// The minimum knapsack problem with a count:
//   min Σ c x,  Σ s x ≥ need,  fewest ≤ Σ x ≤ most,  x binary.
// With the LP's duals σ and κ and its reduced costs r = c − σ s − κ, a solution costs the LP's
// value, plus |r| for each item that it decides against the LP, plus σ times the size beyond the
// need. Where the count does not bind, a dynamic program on an expanding core (Pisinger 1997) finds
// the least such excess.

namespace withstand::capacitated {

/// Scratch space for one thread.
class Cover {
 public:
  struct Item {
    double cost = 0;
    double size = 0;
  };

  /// A lower bound, and most often the optimum. Infinite if there is no solution.
  double solve(std::span<const Item> items, double need, std::size_t fewest, std::size_t most);

  /// A solution that costs about that much. It is fractional where the count binds.
  std::span<const double> shares() const { return shares_; }
  /// Taking an item adds at least this much to the bound. If it is negative, leaving it out does.
  double reduced_cost(std::size_t item) const;

 private:
  /// The best choice at some σ, as a line in σ.
  struct Line {
    double cost = 0;
    double shortfall = 0;
    std::vector<char> taken;
  };

  struct Partial {
    /// The size beyond the need, and Σ |r|.
    double surplus = 0;
    double excess = 0;
    /// By place in the core.
    std::uint64_t flips = 0;
  };

  /// The cheapest solution so far, with its surplus charged.
  struct Best {
    double excess = 0;
    std::uint64_t flips = 0;
  };

  /// Sets the reduced costs at that σ, and the line. Returns the bound.
  double choose(double dual, Line& line);
  void pick(Line& line);
  void expand_core(double dual);
  void add_to_core(std::size_t place, double dual, Best& best);

  std::span<const Item> items_;
  double need_ = 0;
  std::size_t fewest_ = 0;
  std::size_t most_ = 0;
  bool count_binds_ = false;
  /// The integer bound less the LP's.
  double excess_ = 0;
  Line short_, ample_, trial_;
  std::vector<double> reduced_, shares_;
  std::vector<std::pair<double, std::uint32_t>> ranked_;
  std::vector<Partial> partials_, merged_;
};

}  // namespace withstand::capacitated
