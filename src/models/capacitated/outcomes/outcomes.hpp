#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "problem/hazards.hpp"
#include "support/random.hpp"

// The outcomes that stand for a design's expected cost: all that matter, or else a sample.

namespace withstand::capacitated {

struct WeightedOutcome {
  /// Positions among the open sites.
  std::vector<engine::Index> down;
  double weight = 0;
};

/// What a design stands to lose.
struct Stakes {
  /// Their failure probabilities are by open site.
  std::vector<State> states;
  std::vector<double> capacities;
  double demand = 0;
  double highest_penalty = 0;
  /// With every site down.
  double worst_cost = 0;
  /// The objective is at least this.
  double least_objective = 0;
  /// So many outcomes are summed even where fewer would do.
  std::size_t cheap_outcomes = 4096;
};

struct Enumeration {
  /// Each follows the one with its last site up. The weights sum to 1.
  std::vector<WeightedOutcome> outcomes;
  /// An outcome that is left out gives its weight to one with fewer sites down. So the sum falls
  /// short of the expected cost, by at most this.
  double shortfall = 0;
  /// The probability of those outcomes.
  double left_out = 0;
};

/// Empty if more than `most` outcomes are needed to keep within tolerance::enclosure.
std::optional<Enumeration> enumerate_outcomes(const Stakes& stakes, std::size_t most);

/// Two-phase importance sampling (Neyman 1938). Many outcomes are drawn, some with raised odds of
/// failure, and put in the order of the capacity that they lose. A systematic sample of `count`
/// then favours those that lack capacity. The weights give an unbiased sum.
std::vector<WeightedOutcome> sample_outcomes(const Stakes& stakes, std::size_t count,
                                             Random& random);

}  // namespace withstand::capacitated
