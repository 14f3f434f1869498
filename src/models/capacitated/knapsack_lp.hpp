#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

// The LP of the minimum knapsack problem with a count:
//   min Σ c x,  Σ s x ≥ need,  fewest ≤ Σ x ≤ most,  0 ≤ x ≤ 1.
// Its dual σ for the need is found by intersecting lines (Eisner and Severance 1976).

namespace withstand::capacitated {

/// Scratch space for one thread.
class KnapsackLp {
 public:
  struct Item {
    double cost = 0;
    double size = 0;
  };

  /// Infinite if there is no solution.
  double solve(std::span<const Item> items, double need, std::size_t fewest, std::size_t most);

  /// A solution that costs about that much.
  std::span<const double> shares() const { return shares_; }
  /// Taking an item adds at least this much to the bound. If it is negative, leaving it out does.
  double reduced_cost(std::size_t item) const { return reduced_[item]; }

 private:
  /// The best choice at some σ, as a line in σ.
  struct Line {
    double cost = 0;
    double shortfall = 0;
    std::vector<char> taken;
  };

  /// Sets the reduced costs at that σ, and the line. Returns the bound.
  double choose(double dual, Line& line);
  void pick(Line& line);

  std::span<const Item> items_;
  double need_ = 0;
  std::size_t fewest_ = 0;
  std::size_t most_ = 0;
  Line short_, ample_, trial_;
  std::vector<double> reduced_, shares_;
  std::vector<std::pair<double, std::uint32_t>> ranked_;
};

}  // namespace withstand::capacitated
