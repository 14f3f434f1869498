#include "commands/evaluate/fixed_sites.hpp"

namespace withstand {

Result best_with_sites(Problem problem, const std::vector<std::size_t>& open,
                       const SolveOptions& search) {
  problem.facilities = problem.min_facilities = problem.max_facilities = std::nullopt;
  problem.one_per.clear();
  problem.rules.clear();
  for (Site& site : problem.sites) site.status = SiteStatus::closed;
  for (const std::size_t site : open) problem.sites[site].status = SiteStatus::open;
  Result result = solve(problem, search);
  if (result.status != Status::infeasible || !problem.budget) return result;
  problem.budget.reset();
  return solve(problem, search);
}

}  // namespace withstand
