#include "problem/service/coverage.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "covering/cover_search.hpp"
#include "engine/relay_oracle.hpp"
#include "goals/covers.hpp"
#include "goals/routed_goals.hpp"
#include "methods/tree_solver.hpp"
#include "models/rules/rulebook.hpp"
#include "problem/checks.hpp"
#include "problem/locality.hpp"
#include "support/cancel.hpp"

// Maximal covering (Church and ReVelle 1974), and with failures maximum expected covering (Daskin
// 1983), as the problem's own model with trips that are free within the reach, sites that are free,
// and a penalty of 1. Customers who reach the same sites become one, and dominated sites close.
#include "models/registry.hpp"
#include "problem/transforms.hpp"

namespace withstand {
namespace {

using engine::Index;

/// Beyond so many pairs within reach, the model takes the customers as they are.
constexpr std::size_t most_pairs_kept = 40'000'000;

/// Customers with the same set, under the first of them.
struct Groups {
  std::vector<SiteSet> sets;
  std::vector<Index> first;
  std::vector<double> demands;
};

std::optional<Groups> groups_of(const Problem& problem) {
  const SiteSet allowed = sites_that_may_open(problem);
  Reached reached(problem.costs, allowed);
  std::unordered_multimap<std::uint64_t, Index> by_hash;
  Groups groups;
  std::size_t pairs = 0;
  for (const Index i : customers_by_locality(problem)) {
    cancel_point();
    const std::span<const Index> set = reached.by(i);
    std::uint64_t hash = 0;
    for (const Index site : set) hash = hash_with(hash, site);
    const auto [begin, end] = by_hash.equal_range(hash);
    const auto same = std::find_if(begin, end, [&](const auto& entry) {
      return std::ranges::equal(groups.sets[entry.second], set);
    });
    if (same != end) {
      groups.demands[same->second] += problem.customers[i].demand;
      continue;
    }
    pairs += set.size();
    if (pairs > most_pairs_kept) return std::nullopt;
    by_hash.emplace(hash, groups.sets.size());
    groups.sets.emplace_back(set.begin(), set.end());
    groups.first.push_back(i);
    groups.demands.push_back(problem.customers[i].demand);
  }
  return groups;
}

/// Merges the customers of `posed`, and closes its dominated sites.
std::optional<Groups> presolve(const Problem& problem, Problem& posed) {
  std::optional<Groups> groups = groups_of(posed);
  if (groups && !sites_can_fail(problem) && sites_can_stand_in(problem)) {
    const std::vector<Index> stand_in = stand_ins(problem, groups->sets);
    for (Index site = 0; site < stand_in.size(); ++site) {
      if (stand_in[site] != site) posed.sites[site].status = SiteStatus::closed;
    }
    groups.reset();
    groups = groups_of(posed);
  }
  if (!groups) return groups;
  for (Customer& customer : posed.customers) customer.demand = 0;
  for (std::size_t k = 0; k < groups->first.size(); ++k) {
    posed.customers[groups->first[k]].demand = groups->demands[k];
  }
  return groups;
}

class CoverageOracle final : public engine::RelayOracle {
 public:
  CoverageOracle(std::shared_ptr<Oracle> model, std::optional<CoverTable> table)
      : RelayOracle(std::move(model)), table_(std::move(table)) {
    if (table_) structure_.pairs = table_->pairs();
  }

  engine::Devices make_devices() override {
    engine::Devices devices = inner().make_devices();
    if (table_) add_cover_devices(*table_, devices.scheduled);
    return devices;
  }

 private:
  /// Only where nothing fails.
  std::optional<CoverTable> table_;
};

class CoverageSolver final : public TreeSolver {
 public:
  using TreeSolver::TreeSolver;

 protected:
  std::shared_ptr<engine::Oracle> make_model(const Problem& asked, Monitor& monitor) override {
    Problem posed = posed_for_coverage(asked);
    std::optional<Groups> groups = presolve(asked, posed);
    std::optional<CoverTable> table;
    if (groups && !sites_can_fail(asked))
      table.emplace(std::move(groups->sets), std::move(groups->demands), asked.sites.size());
    return std::make_shared<CoverageOracle>(oracle_of_own_problem(std::move(posed), &monitor),
                                            std::move(table));
  }

  engine::Selection tidied(const engine::Oracle& oracle,
                           const engine::Incumbent& best) const override {
    engine::Selection idle = best.selection();
    if (idle.size() <= oracle.structure().fewest_sites) return idle;
    const std::unique_ptr<engine::SearchState> state = oracle.make_search(1);
    state->load(idle);
    std::erase_if(idle, [&](Index site) { return state->drop_change(site) > 0; });
    return without_needless(problem(), best.selection(), idle, [&](const engine::Selection& fewer) {
      return admits(oracle.structure(), fewer) && oracle.cost(fewer) <= best.cost();
    });
  }
};

double expected_uncovered_demand(const Problem& problem, const Design& design) {
  const std::vector<Coverage> coverage = coverage_of(problem, design);
  double sum = 0;
  for (std::size_t i = 0; i < coverage.size(); ++i)
    sum += problem.customers[i].demand * coverage[i].all_down;
  return sum;
}

}  // namespace

GoalDefinition coverage_goal() {
  return {.name = "coverage",
          .needs_reach = true,
          .value = expected_uncovered_demand,
          .released_part = &Costs::penalty,
          .make_solver = make_covering_solver<CoverageSolver>,
          .devices = {annealing_device, cover_lp_device, full_cover_device},
          .outage = OutageMeasure::uncovered_demand,
          .words = {"expected demand not covered",
                    ", leaving {an_expected} demand of {value} not covered",
                    "no design leaves less than {}", "demand not covered",
                    "expected demand not covered", "demand not covered"}};
}

}  // namespace withstand
