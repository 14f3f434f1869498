#include "goals/coverage_oracle.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "covering/cover_search.hpp"
#include "engine/relay_oracle.hpp"
#include "models/registry.hpp"
#include "models/rules/rulebook.hpp"
#include "problem/checks.hpp"
#include "problem/locality.hpp"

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
  CoverageOracle(std::shared_ptr<Oracle> model, std::unique_ptr<CoverSearch> search)
      : RelayOracle(std::move(model)), search_(std::move(search)) {}

  double explore(const engine::Lead& lead, engine::Incumbent& incumbent,
                 Monitor& monitor) override {
    return search_ ? search_->take_turn(lead, incumbent, monitor) : 0;
  }

  void reopen() override {
    if (search_) search_->forget();
  }

 private:
  std::unique_ptr<CoverSearch> search_;
};

/// An oracle with the problem that it refers to.
struct Posed {
  Problem problem;
  std::unique_ptr<engine::Oracle> oracle;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_coverage_oracle(const Problem& problem, Monitor& monitor) {
  const auto posed = std::make_shared<Posed>(Posed{problem});
  posed->problem.costs = problem.costs.at_rate(0);
  for (Customer& customer : posed->problem.customers) customer.penalty = 1;
  for (Site& site : posed->problem.sites) site.fixed_cost = 0;
  std::optional<Groups> groups = presolve(problem, posed->problem);
  posed->oracle = definition_of(problem.model).oracle_for_run(posed->problem, monitor);
  std::unique_ptr<CoverSearch> search;
  if (groups && !sites_can_fail(problem)) {
    search = std::make_unique<CoverSearch>(std::move(groups->sets), std::move(groups->demands),
                                           problem.sites.size());
  }
  return std::make_unique<CoverageOracle>(
      std::shared_ptr<engine::Oracle>(posed, posed->oracle.get()), std::move(search));
}

}  // namespace withstand
