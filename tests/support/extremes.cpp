#include "tests/support/extremes.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

/// Draws factors for one kind of number: all alike, or far apart.
class Magnitudes {
 public:
  explicit Magnitudes(int centre)
      : spread_(static_cast<int>(one_of({0, 0, 1, 3, 10}))),
        centre_(centre + (one_in(3) ? draw(-5, 5) : 0)) {}

  double next() const {
    return std::pow(10.0, centre_ + draw(-spread_, spread_)) * (1 + draw(0, 99) / 101.0);
  }

 private:
  int spread_;
  int centre_;
};

double extreme_probability(int most_zeros) {
  if (one_in(4)) return one_of({0.05, 0.3, 0.9, 0.99, 0.999});
  return std::max(1e-12, std::pow(10.0, -draw(2, most_zeros)) * one_of({1, 0.6, 3.7}));
}

std::vector<double> table_of(const UnitCosts& costs, std::size_t rows, std::size_t columns) {
  std::vector<double> values(rows * columns);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = costs(k / columns, k % columns);
  return values;
}

void stretch_tables(Problem& problem, const Magnitudes& trips) {
  const std::size_t rows = problem.customers.size();
  const std::size_t sites = problem.sites.size();
  std::vector<double> factors(rows * sites);
  for (double& factor : factors) factor = trips.next();
  // The same factors for both, so that a backup trip stays the dearer one.
  const auto stretched = [&](const UnitCosts& costs) {
    std::vector<double> values = table_of(costs, rows, sites);
    for (std::size_t k = 0; k < values.size(); ++k) values[k] *= factors[k];
    return UnitCosts::from_matrix(rows, sites, values);
  };
  problem.costs = stretched(problem.costs);
  if (problem.backup_costs) problem.backup_costs = stretched(*problem.backup_costs);
  if (!problem.site_costs) return;
  std::vector<double> onward = table_of(*problem.site_costs, sites, sites);
  for (double& cost : onward) cost *= trips.next();
  problem.site_costs = UnitCosts::from_matrix(sites, sites, onward);
}

}  // namespace

Problem with_extreme_numbers(Problem problem) {
  const int centre = one_in(2) ? 0 : draw(-6, 8);
  const Magnitudes trips(centre);
  const Magnitudes building(centre);
  const Magnitudes penalties(centre + draw(0, 4));
  const Magnitudes demands(0);
  const auto most_zeros = static_cast<int>(one_of({3, 6, 12, 12}));
  const bool alike = one_in(3);
  const double common = extreme_probability(most_zeros);
  for (Customer& customer : problem.customers) {
    customer.demand *= demands.next();
    if (customer.penalty == infinity) continue;
    customer.penalty = std::min(customer.penalty * penalties.next(), 1e30);  // the most allowed
  }
  for (Site& site : problem.sites) {
    site.fixed_cost *= building.next();
    if (site.hardened_cost) *site.hardened_cost *= building.next();
    if (site.failure_probability > 0)
      site.failure_probability = alike ? common : extreme_probability(most_zeros);
  }
  for (Link& link : problem.network.links) {
    link.cost *= trips.next();
    link.build_cost *= building.next();
    if (link.failure_probability > 0) link.failure_probability = extreme_probability(most_zeros);
  }
  if (problem.model != Model::network) stretch_tables(problem, trips);
  return problem;
}

}  // namespace withstand::test
