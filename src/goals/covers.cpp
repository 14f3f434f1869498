#include "goals/covers.hpp"

#include <algorithm>
#include <utility>

#include "engine/rules/rules.hpp"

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

}  // namespace

engine::Structure covering_structure(const Problem& problem, const Rulebook& rules,
                                     std::vector<SiteSet> sets, std::size_t needed,
                                     engine::Selection& start) {
  if (!sites_can_stand_in(problem)) return rules.for_sites(rows_of_at_least(needed, sets));
  // No other rule is left but the counts and the budget.
  Problem narrow{.sites = problem.sites,
                 .facilities = problem.facilities,
                 .goal = problem.goal,
                 .budget = problem.budget,
                 .min_facilities = problem.min_facilities,
                 .max_facilities = problem.max_facilities};
  reduce(narrow, sets, start);
  return Rulebook(narrow).for_sites(rows_of_at_least(needed, sets));
}

engine::Selection without_needless(
    const Problem& problem, engine::Selection kept, engine::Selection tried,
    const std::function<bool(const engine::Selection&)>& is_as_good) {
  std::ranges::stable_sort(tried, std::greater(),
                           [&](Index site) { return problem.sites[site].fixed_cost; });
  for (const Index site : tried) {
    engine::Selection fewer = kept;
    std::erase(fewer, site);
    if (is_as_good(fewer)) kept = std::move(fewer);
  }
  return kept;
}

}  // namespace withstand
