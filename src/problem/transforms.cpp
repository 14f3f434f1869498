#include "problem/transforms.hpp"

#include <utility>
#include <vector>

#include "problem/hazards.hpp"

namespace withstand {

Problem with_risks(Problem problem, std::span<const double> risks) {
  problem.hazards.clear();
  for (std::size_t j = 0; j < risks.size(); ++j) problem.sites[j].failure_probability = risks[j];
  return problem;
}

Problem with_independent_failures(Problem problem) {
  const std::vector<double> risks = marginal_failures(problem);
  problem.correlation = 0;
  return with_risks(std::move(problem), risks);
}

Problem without_failures(Problem problem) {
  problem.correlation = 0;
  for (Link& link : problem.network.links) link.failure_probability = 0;
  const std::vector<double> none(problem.sites.size());
  return with_risks(std::move(problem), none);
}

Problem without_capacities(Problem problem) {
  for (Site& site : problem.sites) site.capacity = infinity;
  return problem;
}

}  // namespace withstand
