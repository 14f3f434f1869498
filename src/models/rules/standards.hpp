#pragma once

#include <cstddef>
#include <vector>

#include "covering/site_sets.hpp"
#include "engine/rules/rules.hpp"
#include "problem/hazards.hpp"
#include "withstand/problem.hpp"

// Service standards as rows on the sites N that a customer can reach:
//   survive K:       Σ_N x ≥ K + 1
//   availability A:  Σ_N −x ln q ≥ −ln(1 − A)  (Ball and Lin 1993)
// Where sites fail together the second is only necessary. The probability that all are down is
// supermodular, so for any open sites S its gains at S give a further row (Nemhauser and Wolsey
// 1981):  Σ_{N∖S} (down(S) − down(S + j)) x_j ≥ down(S) − (1 − A).

namespace withstand {

/// The probability that none of some sites works.
class AllDown {
 public:
  explicit AllDown(const Problem& problem);
  double operator()(const SiteSet& open) const;
  /// Those that can happen.
  const std::vector<State>& states() const { return states_; }

 private:
  std::vector<State> states_;
  double correlation_;
};

struct Standards {
  std::vector<engine::Cut> rows;
  /// Empty if the rows say it all.
  engine::Rules::Further further;
};

/// For a served problem. Under the worst distance, --survive is left to the goal.
Standards standards_of(const Problem& problem);

}  // namespace withstand
