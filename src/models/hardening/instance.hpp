#pragma once

#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand::hardening {

using engine::Index;

// A site is two resources, of which at most one is bought.
constexpr Index ordinary_at(Index site) { return 2 * site; }
constexpr Index hardened_at(Index site) { return 2 * site + 1; }
constexpr Index site_of(Index resource) { return resource / 2; }
constexpr bool is_hardened(Index resource) { return resource % 2 == 1; }
constexpr Index other_kind(Index resource) { return resource ^ 1U; }

/// The requirement that says so.
inline engine::Cut one_kind_at(Index site) {
  return {-1, {{ordinary_at(site), -1}, {hardened_at(site), -1}}, true};
}

Design design_of(std::span<const Index> resources);

/// A customer with demand.
struct CustomerRow {
  /// Its row of the costs.
  Index row = 0;
  double demand = 0;
};

/// What a resource can do for one customer, in unit costs; infinite where it cannot. A plan is one
/// resource `alone`, or a pair that costs primary.head + primary.weight * backup.tail.
struct PlanCosts {
  double alone = infinity;
  double head = infinity;
  double weight = 1;
  double tail = infinity;

  double backed_by(double backup_tail) const {
    return backup_tail < infinity ? head + weight * backup_tail : infinity;
  }
};

/// The problem in the form that the inner loops read.
struct Instance {
  explicit Instance(const Problem& problem);

  // The two objectives differ only in whose probability weights the backup trip, and in that the
  // published one lets a hardened site be backed up.
  double weight_at(double probability) const { return published ? 1 : probability; }
  double tail_at(double probability, double backup_cost) const {
    return (published ? probability : 1) * backup_factor * backup_cost;
  }

  /// `cost` is the entry of `costs` for the customer's row and the resource's site.
  PlanCosts plan_costs_of(Index row, Index resource, double cost) const {
    const Index site = site_of(resource);
    PlanCosts plan;
    if (cost < infinity && (published || !is_hardened(resource))) {
      plan.head = (1 - failure[site]) * cost;
      plan.weight = weight_at(failure[site]);
    }
    if (!is_hardened(resource)) return plan;
    plan.alone = cost;
    const double backup_cost = own_backup_costs ? backup_costs(row, site) : cost;
    if (backup_cost < infinity) plan.tail = tail_at(failure[site], backup_cost);
    return plan;
  }
  PlanCosts plan_costs_of(Index row, Index resource) const {
    return plan_costs_of(row, resource, costs(row, site_of(resource)));
  }

  /// The cost beyond which no site is a primary for less than `target`, given the least that the
  /// backup adds at each end of the range of the probabilities.
  double primary_radius(double target, double added_at_least, double added_at_most) const;

  /// By site.
  std::vector<bool> may_open() const;

  UnitCosts costs;
  /// A backup trip costs backup_factor times these, which are `costs` unless own_backup_costs.
  UnitCosts backup_costs;
  bool own_backup_costs = false;
  double backup_factor = 1;
  /// Whether the objective is the published one, and differs from the expected cost.
  bool published = false;
  /// Above every plan's unit cost.
  double ceiling = 0;
  std::vector<CustomerRow> customers;
  /// By site.
  std::vector<double> failure;
  std::vector<SiteStatus> status;
  /// Over the sites that may open.
  double least_failure = 1;
  double most_failure = 0;
};

}  // namespace withstand::hardening
