#pragma once

#include <vector>

#include "withstand/problem.hpp"

namespace withstand::test {

/// A row of costs for each customer, with demand 1; places are numbered from 1.
Problem problem_of(const std::vector<std::vector<double>>& costs,
                   const std::vector<double>& fixed_costs, const std::vector<double>& failures,
                   double penalty);

/// Inside a property: a backup problem with ties, zero demand, penalties below distances, sites
/// that never or always fail, unreachable pairs, statuses, a count and levels. May be infeasible.
Problem draw_problem(int most_customers = 7, int most_sites = 7);

/// Places at random on a square of side 100, each a customer and a site, with nothing to pay but
/// the distance.
Problem square_problem(std::size_t places, std::size_t seed);

/// Each customer is near a few sites and far from the rest, which leaves the LP a gap to branch on.
Problem covering_problem(std::size_t customers, std::size_t sites, double most_failure,
                         std::size_t seed);

}  // namespace withstand::test
