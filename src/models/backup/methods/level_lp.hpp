#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "lp/highs.hpp"
#include "models/backup/methods/level_costs.hpp"

// The LP relaxation of RMIP (Aboolian, Cui and Shen 2011), with its assignment variables projected
// out as in Benders decomposition:
//   min  f x + Σ_i θ_i,  θ_i ≥ each LevelCut of customer i.
// Rows are added as they are violated.

namespace withstand::backup {

class LevelLp {
 public:
  struct Solution {
    /// By weak duality, so it holds whatever the solver's tolerances.
    double bound = 0;
    std::vector<double> shares;
    /// What deciding a candidate against its sign adds to the bound.
    std::vector<double> reduced_costs;
  };

  /// Throws Stopped if the monitor says stop.
  LevelLp(const Ranking& ranking, Weighting weighting, Monitor& monitor);

  /// Cut (11) of Aboolian, Cui and Shen: a design differs from `centre` in over `radius` sites.
  void exclude(const SiteSet& centre, std::size_t radius);
  /// The level bound of a design; infinite if it is excluded.
  double value(const SiteSet& open) const;

  /// Gives up once the bound reaches `cutoff`, or the monitor says stop.
  Solution solve(const Statuses& decided, double cutoff);
  /// In the last solution, the dual of "this customer uses a site only if it is open", by site.
  std::vector<double> link_duals(std::size_t customer) const;

 private:
  /// The customer's cost, or else a dear slack, is at least the cut.
  struct Row {
    std::optional<std::size_t> customer;
    LevelCut cut;
    bool lasting = false;
    double dual = 0;
    int idle_solves = 0;
  };
  struct Ball {
    std::vector<Index> centre;
    std::size_t radius;
    /// By how much the shares are too near the centre. `total` is their sum.
    double depth(std::span<const double> shares, double total) const;
  };

  std::vector<std::vector<double>> choose_scale();
  void add_columns();
  Row customer_row(std::size_t customer, std::span<const double> shares) const;
  std::vector<Row> broken_rows(std::span<const double> values, double& violation) const;
  void add_rows(std::vector<Row> rows);
  void drop_idle_rows();
  Solution read_solution();

  const Ranking& ranking_;
  Monitor& monitor_;
  LevelCosts costs_;
  /// A customer's typical cost, which is 1 in the LP.
  double scale_ = 1;
  lp::Simplex simplex_{1e-8};
  Statuses decided_;
  /// Stands in for the shares of a solve that was stopped, which mean nothing.
  std::vector<double> last_shares_;
  std::vector<Row> rows_;
  std::vector<Ball> balls_;
};

}  // namespace withstand::backup
