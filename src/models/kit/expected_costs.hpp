#pragma once

#include <span>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// The costs of a design, from each customer's assignment and its expected transport cost for a
/// unit of demand.
inline Costs expected_costs(const Problem& problem, const Design& design,
                            std::span<const Assignment> assignments,
                            std::span<const double> unit_transport) {
  Costs costs;
  for (const std::size_t site : design.open) costs.fixed += problem.sites[site].fixed_cost;
  for (std::size_t i = 0; i < assignments.size(); ++i) {
    const Customer& customer = problem.customers[i];
    const double unserved = customer.demand * assignments[i].unserved_probability;
    costs.transport += customer.demand * unit_transport[i];
    if (unserved > 0) costs.penalty += unserved * customer.penalty;
  }
  return costs;
}

}  // namespace withstand
