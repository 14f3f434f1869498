#pragma once

#include <vector>

#include "models/backup/methods/subproblem.hpp"
#include "support/platform/parallel.hpp"

// The Lagrangian function of Cui, Ouyang and Shen (2010), with "a customer uses only open sites"
// relaxed:
//   L(μ) = Σ_j min(0, f_j − Σ_i μ_ij) + Σ_i min_{list} (cost(list) + Σ_{j in list} μ_ij).

namespace withstand::backup {

/// For each customer, a multiplier for each of its sites.
using Multipliers = std::vector<std::vector<double>>;

class Relaxation {
 public:
  struct Solution {
    double bound = -infinity;
    SiteSet open;
    /// By site: its fixed cost less its multipliers, and the demand that puts it first.
    std::vector<double> reduced_costs;
    std::vector<double> loads;
    /// For each customer, the positions of the sites on its list.
    std::vector<std::vector<Index>> used;
  };

  Relaxation(const Ranking& ranking, Monitor& monitor)
      : ranking_(ranking), monitor_(monitor), subproblems_(worker_count(), Subproblem(ranking)) {}

  /// False if the monitor says stop.
  bool solve(const Multipliers& multipliers, const Statuses& decided, bool exact,
             Solution& solution);

  /// Moves the candidates' multipliers along the solution's subgradient, so far that the bound
  /// would rise by `rise` if it were linear. False if the subgradient is zero.
  bool step(Multipliers& multipliers, const Statuses& decided, const Solution& solution,
            double rise);

 private:
  const Ranking& ranking_;
  Monitor& monitor_;
  /// One a worker.
  std::vector<Subproblem> subproblems_;
  std::vector<double> list_costs_;
  std::vector<double*> rising_, falling_;
};

}  // namespace withstand::backup
