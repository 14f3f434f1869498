#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/capacitated/chain/priced_chain.hpp"
#include "support/monitor.hpp"
#include "support/overtime.hpp"

namespace withstand::capacitated {

/// A given design, with the policy by which its outcomes are routed. Floors or a promise that it
/// cannot keep are left out, and named.
class RoutedDesign {
 public:
  /// It settles for a sample once the overtime is spent. The problem must outlive it.
  RoutedDesign(const Problem& problem, const Design& design, Monitor& monitor, Overtime& overtime);

  /// False if some demand that must be served cannot be. Then ask nothing more.
  bool serves_all() const { return priced_->is_feasible(); }
  const std::vector<std::string>& not_kept() const { return not_kept_; }
  std::optional<double> best_share() const { return best_share_; }

  const Chain& chain() const { return chain_; }
  const std::vector<Index>& parts() const { return parts_; }
  const ChainOutcomes& outcomes() const { return outcomes_; }
  const PricedChain& priced() const { return *priced_; }

  /// With those columns down, and all else up.
  ChainCell outcome_without(std::span<const Index> down, bool under_hazard = false) const;
  /// What it would save if the promise were a percentage point lower.
  double last_point_cost(Overtime& overtime) const;

 private:
  void route();
  bool is_feasible_at(double share);
  double highest_share();

  const Problem& problem_;
  std::vector<Index> parts_;
  Chain chain_;
  ChainOutcomes outcomes_;
  std::optional<PricedChain> priced_;
  std::vector<std::string> not_kept_;
  std::optional<double> best_share_;
  /// For outages: the position in Chain::states of one without a hazard. The next has one.
  std::size_t calm_state_ = 0;
};

}  // namespace withstand::capacitated
