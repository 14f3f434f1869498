#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lp/program.hpp"
#include "models/backup/methods/ranking.hpp"

// The level relaxation (Aboolian, Cui and Shen 2011, Theorem 1). With q_[1] ≤ q_[2] ≤ ... the
// safest sites of all, a list costs at least
//   Σ_r (q_[1] ··· q_[r−1]) (1 − q_r) d_r + (q_[1] ··· q_[R]) φ.

namespace withstand::backup {

/// Both papers bound a list's cost by supposing that its levels hold the safest sites of all.
struct Levels {
  explicit Levels(const Ranking& ranking);

  std::size_t size() const { return reach.size(); }

  /// For each level, the least probability of getting to it, and the failure probability there.
  std::vector<double> reach;
  std::vector<double> failure;
  /// The least probability of passing every level; 0 if deeper ones were left out as negligible.
  double passed = 1;
};

/// Whose probability of working multiplies the cost of the site at a level.
enum class Weighting {
  by_site,  ///< RMIP of Aboolian, Cui and Shen (2011).
  by_level  ///< Program (22) of Cui, Ouyang and Shen (2010).
};

/// cost >= constant - sum of value * x[index].
struct LevelCut {
  double constant = 0;
  std::vector<lp::Term> terms;

  double at(std::span<const double> shares) const;
};

/// A customer's cost in such a bound. The weights fall with the level, so the best assignment
/// fills the levels with the cheapest open sites in order, and has its duals in closed form.
class LevelCosts {
 public:
  /// Throws Stopped if the monitor, if there is one, says stop.
  LevelCosts(const Ranking& ranking, Weighting weighting, Monitor* monitor = nullptr);

  /// Holds for all designs, and is tight for sites that are open by `shares`, but for the deep
  /// levels that together cost under `negligible`.
  void cut(std::size_t customer, std::span<const double> shares, double negligible,
           LevelCut& cut) const;
  /// Over all customers, with the fixed costs.
  double total(std::span<const double> shares) const;

 private:
  const Ranking& ranking_;
  Levels levels_;
  bool by_site_;
  /// For each customer, its sites by rising cost in the bound.
  std::vector<std::vector<lp::Term>> orders_;
};

}  // namespace withstand::backup
