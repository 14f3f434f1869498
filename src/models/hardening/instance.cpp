#include "models/hardening/instance.hpp"

#include <algorithm>

#include "problem/locality.hpp"

namespace withstand::hardening {

Design design_of(std::span<const Index> resources) {
  Design design;
  for (const Index r : resources) {
    design.open.push_back(site_of(r));
    if (is_hardened(r)) design.hardened.push_back(site_of(r));
  }
  return design;
}

Instance::Instance(const Problem& problem)
    : costs(problem.costs),
      backup_costs(problem.backup_costs.value_or(problem.costs)),
      own_backup_costs(problem.backup_costs.has_value()),
      backup_factor(problem.backup_factor),
      ceiling(2 * (costs.ceiling() + backup_factor * backup_costs.ceiling())) {
  for (const Index i : customers_by_locality(problem)) {
    customers.push_back({i, problem.customers[i].demand});
  }
  for (const Site& site : problem.sites) {
    failure.push_back(site.failure_probability);
    status.push_back(site.status);
    if (site.status == SiteStatus::closed) continue;
    least_failure = std::min(least_failure, site.failure_probability);
    most_failure = std::max(most_failure, site.failure_probability);
  }
  published = problem.published_objective && least_failure < most_failure;
}

std::vector<bool> Instance::may_open() const {
  std::vector<bool> usable(status.size());
  for (std::size_t j = 0; j < status.size(); ++j) usable[j] = status[j] != SiteStatus::closed;
  return usable;
}

// A pair's cost is concave in the primary's probability, so it is least at one of the ends.
double Instance::primary_radius(double target, double added_at_least, double added_at_most) const {
  const auto radius = [&](double probability, double added) {
    if (!(added < target)) return 0.0;
    return probability < 1 ? (target - added) / (1 - probability) : infinity;
  };
  return std::max(radius(least_failure, added_at_least), radius(most_failure, added_at_most));
}

}  // namespace withstand::hardening
