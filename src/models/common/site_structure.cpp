#include "models/common/site_structure.hpp"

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
  if (problem.facilities) structure.fewest_sites = structure.most_sites = *problem.facilities;
  return structure;
}

}  // namespace withstand
