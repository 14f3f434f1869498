#include "problem/service.hpp"

#include <algorithm>

#include "problem/coverage.hpp"
#include "problem/links.hpp"

namespace withstand {
namespace {

bool is_routed(const Result& result) {
  return std::ranges::any_of(result.assignments,
                             [](const Assignment& own) { return !own.route.empty(); });
}

void add_covered_demand(const Problem& problem, const Design& design, ServiceLevel& level) {
  const std::vector<Coverage> coverage = coverage_of(problem, design);
  double covered = 0;
  double expected = 0;
  for (std::size_t i = 0; i < coverage.size(); ++i) {
    const double demand = problem.customers[i].demand;
    if (coverage[i].sites > 0) covered += demand;
    expected += demand * (1 - coverage[i].all_down);
  }
  level.covered_demand = covered;
  level.expected_covered_demand = expected;
}

}  // namespace

Distances::Distances(const Problem& problem, const Result& result)
    : problem_(problem), result_(result), onward_(problem.network.nodes.size()) {
  for (const UsedLink used : result.design.links) {
    const Link& link = problem.network.links[used.link];
    onward_[ends_of(problem.network, used).first] = link.length.value_or(link.cost);
  }
}

double Distances::between(std::size_t customer, std::size_t site) const {
  const std::vector<std::size_t>& route = result_.assignments[customer].route;
  if (route.empty()) {
    return customer < problem_.costs.rows() ? problem_.costs.distance(customer, site) : 0;
  }
  double length = 0;
  for (std::size_t k = 0; k + 1 < route.size(); ++k) length += onward_[route[k]];
  return length;
}

ServiceLevel service_level(const Problem& problem, const Result& result) {
  ServiceLevel level{problem.distance_kind, problem.distance_unit};
  if (level.distance_kind.empty()) {
    level.distance_kind = is_routed(result) ? "shortest path" : "table";
  }
  const Distances distances(problem, result);
  double served = 0;
  double travelled = 0;
  double longest = 0;
  for (std::size_t i = 0; i < result.assignments.size(); ++i) {
    const Assignment& own = result.assignments[i];
    if (own.sites.empty()) continue;
    for (std::size_t k = 0; k < std::max<std::size_t>(own.everyday_shares.size(), 1); ++k) {
      const double share = own.everyday_shares.empty() ? 1 : own.everyday_shares[k];
      const double demand = share * problem.customers[i].demand;
      if (demand == 0) continue;
      const double distance = distances.between(i, own.sites[k].site);
      served += demand;
      travelled += demand * distance;
      longest = std::max(longest, distance);
    }
  }
  if (served > 0) {
    level.mean_distance = travelled / served;
    level.longest_distance = longest;
  }
  if (problem.reach) add_covered_demand(problem, result.design, level);
  return level;
}

}  // namespace withstand
