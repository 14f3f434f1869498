#include "models/kit/site_structure.hpp"

#include <algorithm>

namespace withstand {

engine::Structure structure_of_sites(const Problem& problem) {
  engine::Structure structure;
  for (const Site& site : problem.sites) {
    engine::Resource resource{.cost = site.fixed_cost,
                              .site = static_cast<engine::Index>(structure.resources.size())};
    if (site.status == SiteStatus::open) resource.decision = engine::Decision::bought;
    if (site.status == SiteStatus::closed) resource.decision = engine::Decision::refused;
    structure.resources.push_back(resource);
    structure.ceiling += site.fixed_cost;
  }
  limit_count(problem, structure);
  return structure;
}

void limit_count(const Problem& problem, engine::Structure& structure) {
  structure.fewest_sites = std::max(
      {structure.fewest_sites, problem.facilities.value_or(0), problem.min_facilities.value_or(0)});
  structure.most_sites = std::min({structure.most_sites, problem.facilities.value_or(engine::none),
                                   problem.max_facilities.value_or(engine::none)});
}

}  // namespace withstand
