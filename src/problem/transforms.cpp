#include "problem/transforms.hpp"

#include <utility>
#include <vector>

namespace withstand {

Problem with_risks(Problem problem, std::span<const double> risks) {
  problem.hazards.clear();
  for (std::size_t j = 0; j < risks.size(); ++j) problem.sites[j].failure_probability = risks[j];
  return problem;
}

Problem without_failures(Problem problem) {
  for (Link& link : problem.network.links) link.failure_probability = 0;
  const std::vector<double> none(problem.sites.size());
  return with_risks(std::move(problem), none);
}

Problem without_capacities(Problem problem) {
  for (Site& site : problem.sites) site.capacity = infinity;
  return problem;
}

}  // namespace withstand
