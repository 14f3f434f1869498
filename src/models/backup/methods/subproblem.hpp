#pragma once

#include <span>
#include <vector>

#include "models/backup/methods/level_costs.hpp"
#include "models/kit/envelope.hpp"

// The Lagrangian subproblem of Cui, Ouyang and Shen (2010, appendix A), by dynamic programming:
//   min_{list}  cost(list) + Σ_{j in list} μ_j.

namespace withstand::backup {

/// `multipliers` and `used` go by position in the customer's sites. Both methods set `used`, and
/// return that minimum.
class Subproblem {
 public:
  explicit Subproblem(const Ranking& ranking);

  /// A lower bound: their assignment problem (22), of sites to levels.
  double approximate(const RankedCustomer& customer, std::span<const double> multipliers,
                     const Statuses& decided, std::vector<Index>& used);
  double exact(const RankedCustomer& customer, std::span<const double> multipliers,
               const Statuses& decided, std::vector<Index>& used);

 private:
  /// A list: its first site, and the list that follows.
  struct Step {
    Index position;
    Index rest;
  };
  /// The best ends of a list from one level on, by the probability of getting there.
  struct Tails {
    double least_reach;
    double most_reach;
    Envelope lines;
  };

  /// Sets useful_ for the exact method, and returns the most that the others could save a unit.
  double find_useful(const RankedCustomer& customer, std::span<const double> multipliers,
                     const Statuses& decided);
  Index prepend(Index position, Index rest);
  void trace(Index list, std::vector<Index>& used) const;

  Levels levels_;
  bool unlimited_;
  std::vector<Tails> tails_;
  /// The positions of the sites that a best list may need.
  std::vector<Index> useful_;
  /// The lowest failure probabilities of the sites without a multiplier so far, one a level.
  std::vector<double> safest_;
  std::vector<Step> steps_;
  std::vector<double> values_;
  std::vector<Index> lists_;
  Envelope merged_;
};

}  // namespace withstand::backup
