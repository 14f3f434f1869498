#include "models/capacitated/room.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "problem/supply_chain.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

using engine::Index;
using engine::none;

/// In shares of the demand.
engine::Cut row_of_room(const engine::Structure& structure, double demand,
                        const std::function<double(const engine::Resource&)>& capacity_of) {
  engine::Cut row{.constant = 1 - 2 * tolerance::capacity, .is_requirement = true};
  for (Index r = 0; r < structure.resources.size(); ++r) {
    const engine::Resource& resource = structure.resources[r];
    const double capacity = capacity_of(resource);
    if (resource.decision != engine::Decision::refused && capacity > 0)
      row.terms.push_back({r, std::min(capacity / demand, 1.0)});
  }
  return row;
}

std::size_t fewest_that_keep(const engine::Cut& row) {
  std::vector<engine::Term> terms = row.terms;
  std::ranges::sort(terms, std::greater(), &engine::Term::weight);
  std::size_t fewest = 0;
  for (double covered = 0; fewest < terms.size() && covered < row.constant; ++fewest)
    covered += terms[fewest].weight;
  return fewest;
}

/// Of one product, or of all.
double required_demand(const Problem& problem, std::optional<std::size_t> product) {
  double demand = 0;
  for (const Customer& customer : problem.customers) {
    if (customer.penalty == infinity && product.value_or(customer.product) == customer.product)
      demand += customer.demand;
  }
  return demand;
}

void require_supply(const Problem& problem, std::optional<std::size_t> product,
                    engine::Structure& structure) {
  const double demand = required_demand(problem, product);
  if (demand == 0) return;
  structure.requirements.push_back(
      row_of_room(structure, demand, [&](const engine::Resource& resource) {
        double capacity = 0;
        if (resource.source == none) return capacity;
        for (const Supply& supply : problem.sources[resource.source].supplies)
          capacity += !product || makes(supply, *product) ? supply.capacity : 0;
        return capacity;
      }));
}

}  // namespace

void require_room(const Problem& problem, engine::Structure& structure) {
  const double demand = required_demand(problem, std::nullopt);
  if (demand == 0) return;
  engine::Cut row = row_of_room(structure, demand, [&](const engine::Resource& resource) {
    return resource.site == none ? 0 : problem.sites[resource.site].capacity.value_or(infinity);
  });
  if (!problem.facilities)
    structure.fewest_sites = std::max(structure.fewest_sites, fewest_that_keep(row));
  structure.requirements.push_back(std::move(row));
  if (problem.sources.empty()) return;
  require_supply(problem, std::nullopt, structure);
  for (std::size_t product = 0; problem.products.size() > 1 && product < problem.products.size();
       ++product)
    require_supply(problem, product, structure);
}

engine::Selection with_room(const engine::Structure& structure, std::span<const double> x,
                            engine::Selection selection) {
  for (const engine::Cut& row : structure.requirements) {
    while (engine::breaks(row, selection)) {
      Index best = none;
      for (const engine::Term& term : row.terms) {
        const Index r = term.resource;
        if (x[r] > (best == none ? 0 : x[best]) && !std::ranges::binary_search(selection, r))
          best = r;
      }
      if (best == none || (structure.resources[best].is_site &&
                           engine::count_sites(structure, selection) >= structure.most_sites))
        break;
      selection.insert(std::ranges::lower_bound(selection, best), best);
    }
  }
  return selection;
}

}  // namespace withstand::capacitated
