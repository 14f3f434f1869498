#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "models/capacitated/chain/flows.hpp"

// The second stage over a set of cells. Only the promise ties them together, so for any multipliers
// ν ≥ 0 of its groups
//   cost ≥ ν·targets + Σ_C P(C) min (cost − ν·near) in C.
// The best ν is found by column generation (Dantzig and Wolfe 1960). The likeliest cell is the
// master, and keeps its own flows; all the others together give it one pattern for each ν.

namespace withstand::capacitated {

struct RoutedCell {
  ChainCell cell;
  /// In the objective's terms, with any breach; and the least of that less ν·near.
  double cost = 0;
  double value = 0;
  double breach = 0;
  std::vector<double> near, loads;
  /// Only with Evidence::duals.
  Multipliers multipliers;
  std::vector<double> customer_duals, stock_duals;
};

/// What is kept of a cell's solution.
enum class Evidence : std::uint8_t {
  value_only,
  /// For a cut.
  duals,
  /// Its flows are checked, and its value is summed anew from the multipliers. The cells must be
  /// single outcomes.
  certificate
};

/// How each outcome is routed, so that together they keep the promise at least cost.
struct Policy {
  /// A share of each outcome's flows is routed under each of these.
  std::vector<std::pair<double, Multipliers>> mix;
  /// Except for this one, which has targets of its own.
  std::optional<ChainCell> master;
  std::vector<double> master_targets;
};

class Recourse {
 public:
  /// Routes the cells, of which the first should be the likeliest. Works in parallel if there are
  /// several `workers`. They and the chain must outlive it. Until mend_breach(), a unit that the
  /// promise lacks costs no more than `most_multiplier`.
  Recourse(const Chain& chain, const std::vector<Index>& parts, std::vector<double> shares,
           std::vector<ChainCell> cells, std::span<ChainFlows> workers, Evidence evidence,
           const Multipliers& guess = {}, double most_multiplier = infinity);

  const Support& support() const { return support_; }
  const std::vector<RoutedCell>& cells() const { return cells_; }
  /// Those of the likeliest cell, with the ν that bound() rests on.
  const Multipliers& multipliers() const { return guess_; }

  /// Puts the first of `parts` in that cell's place, and the others at the end.
  void split(std::size_t cell, std::vector<ChainCell> parts);

  /// On the cost with any breach.
  double bound() const;
  /// Moves ν until a policy costs at most `accuracy` more than bound(), or that is `enough`.
  void keep_promise(double accuracy, double enough = infinity);
  /// Whether the flows so far break something. That does not show that all flows must.
  bool has_breach() const { return shortfall_ > slack() || breaks_a_cell(); }
  /// The same, but for the promise; and what that lacks.
  bool breaks_a_cell() const;
  double shortfall() const { return shortfall_; }
  /// Makes the breach the objective. If it is false, bound() and its multipliers are the proof.
  bool can_keep_promise();
  /// For a breach: raises its cost until it goes, or proves that it cannot. It then returns false,
  /// and the objective is the breach alone.
  bool mend_breach(double accuracy);

  /// These two hold after keep_promise().
  double policy_cost() const { return policy_cost_; }
  const Policy& policy() const { return policy_; }

 private:
  RoutedCell capture(ChainCell cell, const ChainFlows& flows) const;
  void route(std::span<RoutedCell> cells, const Multipliers& guess, std::size_t except) const;
  void restart(Objective objective, const Multipliers& guess);
  double bound_of(std::span<const RoutedCell> cells, const Multipliers& multipliers) const;
  bool accepts_present_flows(double accuracy);
  double slack() const;
  bool must_break_a_cell();

  Support support_;
  std::span<ChainFlows> workers_;
  Evidence evidence_;
  std::vector<RoutedCell> cells_;
  Multipliers guess_;
  /// False once the cells no longer stand for all outcomes.
  bool has_targets_ = true;
  double shortfall_ = 0;
  double policy_cost_ = infinity;
  Policy policy_;
};

/// One for each state of the chain, the likeliest first, with all of its outcomes.
std::vector<ChainCell> cells_of_states(const Chain& chain, std::span<const Index> parts);

}  // namespace withstand::capacitated
