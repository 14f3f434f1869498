#include "goals/covers.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "engine/rules/rules.hpp"
#include "models/registry.hpp"

namespace withstand {
namespace {

using engine::Index;

/// Each reduction opens the way for the other, but less and less.
constexpr std::size_t most_reductions = 12;

/// Opens each site that is alone in a set. The sets of open sites need no more.
void open_the_needed(Problem& narrow, std::vector<SiteSet>& sets) {
  for (const SiteSet& set : sets) {
    if (set.size() == 1) narrow.sites[set[0]].status = SiteStatus::open;
  }
  const auto is_open = [&](Index site) { return narrow.sites[site].status == SiteStatus::open; };
  std::erase_if(sets, [&](const SiteSet& set) { return std::ranges::any_of(set, is_open); });
}

/// Takes the dominated sites out of the sets, and closes them in `narrow`.
void reduce(Problem& narrow, std::vector<SiteSet>& sets, engine::Selection& start) {
  for (std::size_t round = 0; round < most_reductions; ++round) {
    const std::vector<Index> stand_in = stand_ins(narrow, sets);
    for (Index& site : start) site = stand_in[site];
    for (Index site = 0; site < stand_in.size(); ++site) {
      if (stand_in[site] != site) narrow.sites[site].status = SiteStatus::closed;
    }
    for (SiteSet& set : sets)
      std::erase_if(set, [&](Index site) { return stand_in[site] != site; });
    const std::size_t before = sets.size();
    sets = minimal_sets(std::move(sets), stand_in.size());
    open_the_needed(narrow, sets);
    if (sets.size() == before) break;
  }
  std::ranges::sort(start);
  start.erase(std::ranges::unique(start).begin(), start.end());
}

std::vector<engine::Cut> rows_of(const std::vector<SiteSet>& sets, std::size_t needed) {
  std::vector<engine::Cut> rows;
  rows.reserve(sets.size());
  for (const SiteSet& set : sets) rows.push_back(row_of_at_least(needed, set));
  return rows;
}

}  // namespace

engine::Structure covering_structure(const Problem& problem, const Rulebook& rules,
                                     std::vector<SiteSet> sets, std::size_t needed,
                                     engine::Selection& start) {
  if (!sites_can_stand_in(problem)) return rules.for_sites(rows_of(sets, needed));
  // No other rule is left but the counts and the budget.
  Problem narrow{.sites = problem.sites,
                 .facilities = problem.facilities,
                 .goal = problem.goal,
                 .budget = problem.budget,
                 .min_facilities = problem.min_facilities,
                 .max_facilities = problem.max_facilities};
  reduce(narrow, sets, start);
  return Rulebook(narrow).for_sites(rows_of(sets, needed));
}

engine::Structure covering_structure(const Problem& problem, const Rulebook& rules) {
  if (!sites_can_stand_in(problem)) return rules.for_sites();
  std::vector<SiteSet> sets;
  for (const engine::Cut& row : rules.standards()) {
    SiteSet& set = sets.emplace_back();
    for (const engine::Term& term : row.terms) set.push_back(term.resource);
  }
  engine::Selection no_start;
  return covering_structure(problem, rules, std::move(sets), 1, no_start);
}

std::vector<engine::Cut> rows_of_required_service(const Problem& problem) {
  if (!has_feature(problem.model, Feature::unit_costs)) return {};
  std::vector<Index> required;
  for (Index i = 0; i < problem.customers.size(); ++i) {
    const Customer& customer = problem.customers[i];
    if (customer.demand > 0 && customer.penalty == infinity) required.push_back(i);
    if (!required.empty() && problem.costs.all_finite()) break;
  }
  const SiteSet allowed = sites_that_may_open(problem);
  return rows_of(minimal_sets({problem.costs, allowed}, required, problem.sites.size()), 1);
}

}  // namespace withstand
