#include <algorithm>
#include <span>
#include <vector>

#include <fmt/core.h>

#include "models/hardening/definition.hpp"
#include "models/hardening/rules.hpp"
#include "models/kit/sites_by_cost.hpp"
#include "problem/checks.hpp"
#include "support/platform/parallel.hpp"
#include "withstand/error.hpp"

// The expected cost of a primary p with a hardened backup b (after Lim et al. 2010):
//   (1 − q_p) d_p + q_p d'_b,
// for a unit of demand, with d' the cost of a backup trip. Their objective (1) has q_b for that
// last q_p.

namespace withstand::hardening {
namespace {

bool hardens(const Design& design, std::size_t site) {
  return std::ranges::binary_search(design.hardened, site);
}

/// Room for rounding in a bound that only picks the sites to look at.
constexpr double bound_margin = 1 + 1e-12;

/// One worker's view of a design.
struct SitesOfDesign {
  SitesByCost hardened;
  /// Those that may be a primary with a backup.
  SitesByCost primaries;
  double highest_risk = 0;
};

/// The hardened sites that can be a customer's best, alone or as its backup.
std::span<const Fallback> hardened_contenders(const Problem& problem, std::size_t customer,
                                              SitesByCost& hardened) {
  hardened.look_from(customer, infinity);
  const bool nearest_is_best = !problem.published_objective && problem.backup_factor > 0;
  const std::span<const Fallback> near = hardened.cheapest(1);
  return hardened.within(nearest_is_best && !near.empty() ? near[0].unit_cost * bound_margin
                                                          : infinity);
}

/// Returns the unit cost. The published objective weights the backup trip by the backup's own
/// probability, and lets a hardened primary have a backup too.
double assign(const Problem& problem, const Design& design, std::size_t customer,
              SitesOfDesign& sites, Assignment& assignment) {
  const bool published = problem.published_objective;
  double best = infinity;
  double backup_cost = infinity;
  std::size_t backup = 0;
  const auto offer_backup = [&](std::size_t site) {
    double trip = backup_trip_cost(problem, customer, site);
    if (published && trip < infinity) trip *= problem.sites[site].failure_probability;
    if (trip < backup_cost) {
      backup_cost = trip;
      backup = site;
    }
  };
  for (const auto& [site, alone] : hardened_contenders(problem, customer, sites.hardened)) {
    if (alone < best) {
      best = alone;
      assignment.sites = {{site, 1}};
    }
    if (!problem.backup_costs) offer_backup(site);
  }
  if (problem.backup_costs) std::ranges::for_each(design.hardened, offer_backup);

  // Whatever its backup costs, a site farther than this is no better.
  const double reach =
      sites.highest_risk < 1 ? best / (1 - sites.highest_risk) * bound_margin : infinity;
  sites.primaries.look_as(sites.hardened);
  for (const auto& [site, trip] : sites.primaries.within(reach)) {
    const double q = problem.sites[site].failure_probability;
    const double cost = (1 - q) * trip + (published ? 1 : q) * backup_cost;
    if (backup_cost == infinity || site == backup || cost >= best) continue;
    best = cost;
    const double fails = hardens(design, site) ? 0 : q;
    assignment.sites = {{site, 1 - fails}, {backup, fails}};
  }
  assignment.unserved_probability = best == infinity ? 1 : 0;
  return best;
}

}  // namespace

Pricing price(const Problem& problem, const Design& design, Monitor* /*run*/) {
  check_problem(problem);
  for (const std::size_t j : design.hardened) {
    const Site& site = problem.sites[j];
    if (site.hardened_cost && std::ranges::binary_search(design.open, j)) continue;
    throw InputError(fmt::format("site {} is hardened, but {}", label_of(site),
                                 site.hardened_cost ? "not open" : "has no hardened_cost"));
  }
  const std::size_t count = problem.customers.size();
  Pricing pricing{.assignments = std::vector<Assignment>(count)};
  std::vector<double> unit_costs(count);
  std::vector<std::size_t> primaries = design.open;
  if (!problem.published_objective) {
    std::erase_if(primaries, [&](std::size_t site) { return hardens(design, site); });
  }
  SitesOfDesign sites{{problem, design.hardened}, {problem, primaries}};
  for (const std::size_t j : primaries) {
    sites.highest_risk = std::max(sites.highest_risk, problem.sites[j].failure_probability);
  }
  std::vector<SitesOfDesign> by_worker(worker_count(), sites);
  parallel_for(count, [&](std::size_t i, std::size_t worker) {
    unit_costs[i] = assign(problem, design, i, by_worker[worker], pricing.assignments[i]);
  });
  for (const std::size_t j : design.open) {
    const Site& site = problem.sites[j];
    pricing.costs.fixed += hardens(design, j) ? *site.hardened_cost : site.fixed_cost;
  }
  for (std::size_t i = 0; i < count; ++i) {
    const double demand = problem.customers[i].demand;
    if (demand == 0) continue;
    (unit_costs[i] < infinity ? pricing.costs.transport : pricing.costs.penalty) +=
        demand * unit_costs[i];
  }
  pricing.unit_transport = std::move(unit_costs);
  return pricing;
}

}  // namespace withstand::hardening
