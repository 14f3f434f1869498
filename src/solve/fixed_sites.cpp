#include "solve/fixed_sites.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/goal.hpp"
#include "problem/supply_chain.hpp"
#include "problem/transforms.hpp"
#include "solve/price_found.hpp"

namespace withstand {

Result best_with_sites(Problem problem, const std::vector<std::size_t>& open,
                       const SolveOptions& search) {
  problem.facilities = problem.min_facilities = problem.max_facilities = std::nullopt;
  problem.one_per.clear();
  problem.rules.clear();
  for (Site& site : problem.sites) site.status = SiteStatus::closed;
  for (const std::size_t site : open) problem.sites[site].status = SiteStatus::open;
  if (lacks_limit(problem)) problem.max_facilities = std::max<std::size_t>(open.size(), 1);
  Result result = solve_plan(problem, search);
  // Given sites are priced even if they cannot keep these.
  const auto lift = [&](bool is_asked, const std::function<void()>& change) {
    if (result.status != Status::infeasible || !is_asked) return;
    problem.max_facilities = std::max<std::size_t>(open.size(), 1);
    for (Site& site : problem.sites) site.capacity = site.capacity.value_or(infinity);
    change();
    result = solve_plan(problem, search);
  };
  lift(problem.budget.has_value(), [&] { problem.budget.reset(); });
  lift(problem.promise.has_value(), [&] { problem.promise->share = 0; });
  lift(has_floors(problem), [&] { problem = without_floors(std::move(problem)); });
  lift(counts_room(problem) && goal_of(problem).counts_sites && problem.reach,
       [&] { problem.goal = Goal::coverage; });
  return result;
}

bool is_more_than_sites(const Problem& problem) {
  return has_feature(problem.model, Feature::hardened_sites) ||
         has_feature(problem.model, Feature::link_design) || has_sources_to_choose(problem);
}

}  // namespace withstand
