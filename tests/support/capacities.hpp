#pragma once

#include <map>

#include "tests/support/enumeration.hpp"
#include "withstand/problem.hpp"

namespace withstand::test {

/// Inside a property: draw_problem(), perhaps with hazards, and with capacities from 0 to no limit.
Problem draw_capacitated_problem(int most_customers = 6, int most_sites = 5);
/// The same where nothing fails, with single sourcing.
Problem draw_single_source_problem();

/// Transport and penalty by HiGHS, with the sites available to these extents. Infinite if
/// infeasible.
double routing_cost(const Problem& problem, const std::vector<double>& availability);

/// Costs by trying every outcome, each routed by HiGHS; or every single sourcing.
class CapacitatedCosts {
 public:
  explicit CapacitatedCosts(const Problem& problem) : problem_(problem) {}

  double with_working(const Sites& working);
  double of(const Sites& open);
  double optimum();

 private:
  const Problem& problem_;
  std::map<Sites, double> routed_;
};

}  // namespace withstand::test
