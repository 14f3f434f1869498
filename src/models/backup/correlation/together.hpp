#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"

// The cost where one draw u decides all sites, and those with q ≤ u work (Lu, Ran and Shen 2015).
// A customer's unit cost is the area of the points (u, t), t under its penalty, at which no open
// site has q ≤ u and a cost of at most t. For any region A of those points,
//   θ ≥ |A| − Σ_j |A ∩ {u ≥ q_j, t ≥ c_j}| x_j,
// and the best is the staircase under which the shares of such sites sum to less than 1.

namespace withstand::backup {

/// Some sites from safe to unsafe, with their probabilities. None fails for sure.
struct SitesByRisk {
  SitesByRisk(std::span<const double> failure, std::span<const Index> some);

  std::vector<Index> sites;
  std::vector<double> risks;
};

/// One thread's scratch space for that cost and its cuts.
class Together {
 public:
  explicit Together(UnitCosts costs) : costs_(std::move(costs)) {}

  double unit_cost(const CustomerRow& customer, const SitesByRisk& open);
  /// On the unit cost, for designs within `allowed`.
  void make_cut(const CustomerRow& customer, const SitesByRisk& allowed, const engine::Query& query,
                engine::Cut& cut);

 private:
  /// From the site at this position on, the staircase is so high.
  struct Step {
    std::size_t position = 0;
    double risk = 0;
    double cost = 0;
  };

  UnitCosts costs_;
  std::vector<double> ranks_;
  std::vector<Step> steps_;
  /// The positions of the sites under the staircase.
  std::vector<std::size_t> under_;
  /// Ranks and shares, the farthest in front.
  std::vector<std::pair<double, double>> heap_;
};

/// With a correlation R, a share 1 − R of each demand meets independent failures, and the rest one
/// common draw. `independent` is the oracle of that first share. The monitor may be null.
std::unique_ptr<engine::Oracle> with_correlation(std::unique_ptr<engine::Oracle> independent,
                                                 const Problem& problem);

/// `independent`, with the cost of these customers under one common draw on top.
std::unique_ptr<engine::SearchState> with_common_draw(
    std::unique_ptr<engine::SearchState> independent, UnitCosts costs, std::vector<double> failure,
    std::vector<CustomerRow> customers);

}  // namespace withstand::backup
