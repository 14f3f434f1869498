#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "models/capacitated/chain/recourse.hpp"
#include "models/capacitated/outcomes/outcomes.hpp"
#include "support/enclosure.hpp"

// A design's running cost in a supply chain: the recourse over its outcomes, each with a
// certificate. They are all that matter, or else a sample (outcomes/outcomes.hpp).

namespace withstand::capacitated {

/// The outcomes that stand for a design's expected cost.
struct ChainOutcomes {
  /// The likeliest first.
  std::vector<ChainCell> cells;
  /// Of those that were left out: their probability, and the most demand that they leave unserved
  /// beyond what stands for them, on average.
  double left_out = 0;
  double lost_demand = 0;
  /// Of a sample: for each batch, its cells and their weights.
  std::vector<std::vector<std::pair<std::size_t, double>>> batches;
  /// Whether an outcome under a hazard is a cell apart from the same one without.
  bool hazards_differ = false;
};

/// Empty if those that matter are too many to sum in a few seconds. The running cost with the fixed
/// costs is at least `least_objective`.
std::optional<ChainOutcomes> all_outcomes(const Chain& chain, std::span<const Index> parts,
                                          double least_objective);
/// With `effort` 1, a sample that takes about a second.
ChainOutcomes sampled_outcomes(const Chain& chain, std::span<const Index> parts,
                               double least_objective, std::uint64_t seed, double effort);

/// A quick bound on a design's cost with its fixed costs, for the two above.
double least_objective_of(const Chain& chain, std::span<const Index> parts);

class PricedChain {
 public:
  /// The chain and the outcomes must outlive it.
  PricedChain(const Chain& chain, const std::vector<Index>& parts, const ChainOutcomes& outcomes);
  PricedChain(const PricedChain&) = delete;
  PricedChain& operator=(const PricedChain&) = delete;

  /// If not, the recourse has the proof, and nothing else may be asked.
  bool is_feasible() const { return is_feasible_; }
  const Recourse& recourse() const { return recourse_; }

  /// Without the fixed costs. Of a sample, only its `cost` means anything.
  Enclosure running_cost() const;
  std::optional<double> standard_error() const;

  /// Routes an outcome as the policy does, and calls `visit` with the share of each routing.
  void play(const ChainCell& outcome, ChainFlows& flows, const std::function<void(double)>& visit,
            double extra_room = 0) const;

 private:
  const ChainOutcomes& outcomes_;
  std::vector<ChainFlows> workers_;
  Recourse recourse_;
  bool is_feasible_ = true;
};

}  // namespace withstand::capacitated
