#include "models/backup/median/regions.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "engine/tree/branch_and_cut.hpp"
#include "models/backup/definition.hpp"
#include "support/disjoint_sets.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand::backup {
namespace {

using engine::Index;

/// A customer starts in a region if its multiplier has less play than this share of it.
constexpr double least_play = 1e-4;
/// There it pays at most so many times its multiplier, until that proves too little.
constexpr double first_cap = 1.1;
constexpr std::size_t largest_region = 2000;     ///< Customers.
constexpr std::size_t most_region_nodes = 2000;  ///< In one region's tree.

}  // namespace

Regions::Regions(const MedianDual& dual, double accuracy, Monitor& monitor)
    : dual_(dual), accuracy_(accuracy), monitor_(monitor) {
  for (const MedianDual::CustomerRow& customer : dual.customers) {
    const bool tied =
        customer.play < least_play * customer.multiplier && customer.multiplier < customer.limit;
    caps_.push_back(tied ? std::min(first_cap * customer.multiplier, customer.limit) : -1);
  }
}

// Customers that may use one site share a region.
std::vector<Regions::Members> Regions::find_regions() const {
  DisjointSets linked(caps_.size());
  std::vector<Index> user(dual_.net_costs.size(), engine::none);
  for (Index i = 0; i < caps_.size(); ++i) {
    for (const auto [site, cost] : dual_.customers[i].pairs) {
      if (cost >= caps_[i]) continue;
      if (user[site] == engine::none) user[site] = i;
      linked.join(i, user[site]);
    }
  }
  std::vector<Members> regions(caps_.size());
  for (Index i = 0; i < caps_.size(); ++i) {
    if (caps_[i] >= 0) regions[linked.leader_of(i)].push_back(i);
  }
  std::erase_if(regions, [](const Members& members) { return members.empty(); });
  std::ranges::stable_sort(regions, std::greater(), &Members::size);
  return regions;
}

Regions::Solved Regions::solve_region(const Members& members, double accuracy) const {
  Solved solved;
  std::vector<Index>& sites = solved.sites;
  for (const Index i : members) {
    for (const auto [site, cost] : dual_.customers[i].pairs) {
      if (cost < caps_[i]) sites.push_back(site);
    }
  }
  std::ranges::sort(sites);
  sites.erase(std::ranges::unique(sites).begin(), sites.end());

  Problem problem{.sites = std::vector<Site>(sites.size())};
  for (std::size_t k = 0; k < sites.size(); ++k) {
    problem.sites[k].fixed_cost = dual_.net_costs[sites[k]];
    solved.gain -= std::min(0.0, dual_.net_costs[sites[k]]);
  }
  std::vector<double> costs(members.size() * sites.size(), infinity);
  for (const Index i : members) {
    const MedianDual::CustomerRow& customer = dual_.customers[i];
    for (const auto [site, cost] : customer.pairs) {
      if (cost >= caps_[i]) continue;
      const std::size_t k = std::ranges::lower_bound(sites, site) - sites.begin();
      costs[problem.customers.size() * sites.size() + k] = cost;
      problem.sites[k].fixed_cost += std::max(0.0, customer.multiplier - cost);
    }
    problem.customers.push_back({.penalty = caps_[i]});
    solved.gain -= customer.multiplier;
  }
  double paid_by_others = 0;
  for (Site& site : problem.sites) {
    if (site.fixed_cost > 0) continue;
    paid_by_others += std::exchange(site.fixed_cost, 0);
    site.status = SiteStatus::open;
  }
  problem.costs = UnitCosts::from_matrix(members.size(), sites.size(), std::move(costs));

  const auto oracle = make_oracle(problem);
  SolveOptions options = monitor_.quiet_options();
  // The ascent is too coarse for the accuracy that a region needs.
  options.devices_off.emplace_back(median_ascent);
  Monitor quiet(std::move(options));
  engine::Incumbent incumbent(*oracle, quiet);
  const double gap = std::clamp(accuracy / oracle->structure().ceiling, smallest_gap, 1.0);
  const double bound =
      branch_and_cut(*oracle, incumbent, quiet, gap, 1, most_region_nodes).bound.value;
  solved.gain += paid_by_others + bound;
  solved.proven = bound >= incumbent.cost() * (1 - gap);
  solved.open.resize(sites.size());
  for (const Index k : incumbent.selection()) solved.open[k] = true;
  return solved;
}

bool Regions::grow(const std::vector<bool>& open) {
  bool grown = false;
  std::vector<bool> recapped(caps_.size());
  for (Index i = 0; i < caps_.size(); ++i) {
    const MedianDual::CustomerRow& customer = dual_.customers[i];
    double paid = customer.limit;
    double relaxed = customer.multiplier;
    for (const auto [site, cost] : customer.pairs) {
      if (!open[site]) continue;
      paid = std::min(paid, cost);
      relaxed -= std::max(0.0, customer.multiplier - cost);
    }
    const double counted = caps_[i] < 0 ? relaxed : caps_[i];
    if (paid <= counted + accuracy_ / caps_.size()) continue;
    recapped[i] = caps_[i] >= 0;
    caps_[i] = std::min(first_cap * std::max(paid, customer.multiplier), customer.limit);
    grown = true;
  }
  std::erase_if(solved_, [&](const auto& entry) {
    return std::ranges::any_of(entry.first, [&](Index i) { return recapped[i]; });
  });
  return grown;
}

Regions::Answer Regions::solve(double enough) {
  double relaxed = 0;
  double magnitude = 0;
  for (const MedianDual::CustomerRow& customer : dual_.customers) relaxed += customer.multiplier;
  for (const double cost : dual_.fixed_costs)
    magnitude += cost < infinity ? cost + std::abs(dual_.count_multiplier) : 0;
  relaxed -= tolerance::float_sum_rounding * (relaxed + magnitude);
  for (const double cost : dual_.net_costs) relaxed += std::min(0.0, cost);

  Answer answer{.bound = relaxed};
  while (answer.bound < enough && !monitor_.should_stop()) {
    const std::vector<Members> regions = find_regions();
    if (!regions.empty() && regions[0].size() > largest_region) break;
    std::vector<Solved> results(regions.size());
    parallel_for(regions.size(), [&](std::size_t k, std::size_t /*worker*/) {
      const auto known = solved_.find(regions[k]);
      results[k] = known != solved_.end()
                       ? known->second
                       : solve_region(regions[k], accuracy_ * regions[k].size() / caps_.size());
    });
    solved_.clear();
    answer.open.clear();
    for (const double cost : dual_.net_costs) answer.open.push_back(cost < 0);
    double bound = relaxed;
    for (std::size_t k = 0; k < regions.size(); ++k) {
      const Solved& solved = solved_[regions[k]] = results[k];
      bound += solved.gain;
      for (std::size_t s = 0; s < solved.sites.size(); ++s)
        answer.open[solved.sites[s]] = solved.open[s];
    }
    answer.bound = std::max(answer.bound, bound);
    if (!std::ranges::all_of(results, &Solved::proven)) break;
    answer.settled = !grow(answer.open);
    if (answer.settled) break;
  }
  return answer;
}

}  // namespace withstand::backup
