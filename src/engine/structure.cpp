#include "engine/structure.hpp"

#include <algorithm>

#include "engine/rules/rules.hpp"
#include "support/tolerances.hpp"

namespace withstand::engine {

Domain whole_domain(const Structure& structure) {
  Domain domain{.fewest_sites = structure.fewest_sites};
  for (const Resource& resource : structure.resources) {
    domain.decisions.push_back(resource.decision);
    if (resource.is_site && resource.decision != Decision::refused) ++domain.most_sites;
  }
  domain.most_sites = std::min(domain.most_sites, structure.most_sites);
  return domain;
}

std::vector<std::size_t> open_sites(const Structure& structure, const Selection& selection) {
  std::vector<std::size_t> sites;
  for (const Index r : selection) {
    if (structure.resources[r].site != none) sites.push_back(structure.resources[r].site);
  }
  std::ranges::sort(sites);
  return sites;
}

double Structure::terms() const {
  return static_cast<double>(pairs.value_or(customers * resources.size()) +
                             (rules ? rules->terms() : 0));
}

std::optional<Selection> selection_of(const Structure& structure, const Design& design) {
  const auto has = [](const auto& parts, const auto& part) {
    return std::ranges::find(parts, part) != parts.end();
  };
  Selection selection;
  for (Index r = 0; r < structure.resources.size(); ++r) {
    const Resource& resource = structure.resources[r];
    const bool is_used = resource.link ? has(design.links, *resource.link)
                         : resource.source != none
                             ? has(design.open_sources, resource.source)
                             : has(design.open, resource.site) &&
                                   has(design.hardened, resource.site) == resource.hardens;
    if (resource.decision == (is_used ? Decision::refused : Decision::bought)) return std::nullopt;
    if (is_used) selection.push_back(r);
  }
  if (selection.size() < design.open.size() + design.links.size() + design.open_sources.size())
    return std::nullopt;
  return selection;
}

bool admits(const Structure& structure, const Selection& selection) {
  std::vector<bool> bought(structure.resources.size());
  for (const Index r : selection) bought[r] = true;
  std::size_t sites = 0;
  for (std::size_t r = 0; r < bought.size(); ++r) {
    const Resource& resource = structure.resources[r];
    if (resource.decision == (bought[r] ? Decision::refused : Decision::bought)) return false;
    if (bought[r] && resource.is_site) ++sites;
  }
  if (sites < structure.fewest_sites || sites > structure.most_sites) return false;
  if (structure.rules && !structure.rules->admits(selection)) return false;
  return !breaks_requirement(structure, selection);
}

Design design_of(const Structure& structure, std::span<const Index> resources) {
  Design design;
  for (const Index r : resources) {
    const Resource& resource = structure.resources[r];
    if (resource.source != none) design.open_sources.push_back(resource.source);
    if (resource.site != none) design.open.push_back(resource.site);
    if (resource.hardens) design.hardened.push_back(resource.site);
  }
  return design;
}

std::size_t count_sites(const Structure& structure, std::span<const Index> resources) {
  return std::ranges::count_if(resources, [&](Index r) { return structure.resources[r].is_site; });
}

bool breaks(const Cut& requirement, const Selection& selection) {
  double shortfall = requirement.constant;
  for (const Term& term : requirement.terms)
    shortfall -= std::ranges::binary_search(selection, term.resource) ? term.weight : 0;
  return shortfall > tolerance::requirement;
}

bool breaks_requirement(const Structure& structure, const Selection& selection) {
  return std::ranges::any_of(structure.requirements,
                             [&](const Cut& row) { return breaks(row, selection); });
}

}  // namespace withstand::engine
