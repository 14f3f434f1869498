#include <algorithm>

#include "models/hardening/definition.hpp"
#include "models/hardening/formulations/site_kinds.hpp"
#include "models/hardening/instance.hpp"

namespace withstand::hardening {
namespace {

void add_customer(lp::Program& program, const Problem& problem, const Instance& instance, Index i,
                  Monitor& monitor) {
  const Customer& customer = problem.customers[i];
  const auto id = [&](Index r) -> std::string_view { return problem.sites[site_of(r)].id; };
  std::vector<PlanCosts> plan_costs(2 * problem.sites.size());
  for (Index r = 0; r < plan_costs.size(); ++r) {
    if (instance.status[site_of(r)] != SiteStatus::closed)
      plan_costs[r] = instance.plan_costs_of(i, r);
  }

  std::vector<lp::Term> plans;
  std::vector<std::vector<lp::Term>> uses(plan_costs.size());
  const auto add_plan = [&](std::string name, double cost, std::initializer_list<Index> resources) {
    plans.push_back({program.add({std::move(name), customer.demand * cost, 0, 1}), 1});
    for (const Index r : resources) uses[r].push_back(plans.back());
  };
  for (Index b = 0; b < plan_costs.size(); ++b) {
    monitor.throw_if_stopped();
    if (plan_costs[b].alone < infinity) {
      add_plan(mip_name("alone", {customer.id, id(b)}), plan_costs[b].alone, {b});
    }
    for (Index p = 0; p < plan_costs.size(); ++p) {
      const double cost = plan_costs[p].backed_by(plan_costs[b].tail);
      // A pair is of use only if it beats each of its hardened sites alone.
      if (site_of(p) == site_of(b) || cost >= std::min(plan_costs[p].alone, plan_costs[b].alone))
        continue;
      const char* const kind = is_hardened(p) ? "hardened_pair" : "pair";
      add_plan(mip_name(kind, {customer.id, id(p), id(b)}), cost, {p, b});
    }
  }

  program.add_row(mip_name("one_plan", {customer.id}), 1, 1, plans);
  for (Index r = 0; r < plan_costs.size(); ++r) {
    if (uses[r].empty()) continue;
    uses[r].push_back({static_cast<int>(r), -1});
    const char* const kind = is_hardened(r) ? "if_hardened" : "if_ordinary";
    program.add_row(mip_name(kind, {customer.id, id(r)}), -infinity, 0, uses[r]);
  }
}

}  // namespace

Mip build_pairs(const Problem& problem, Monitor& monitor) {
  const Instance instance(problem);
  // Unless backup trips can be cheaper, only a primary nearer than the backup is of use.
  const bool both_ways = instance.own_backup_costs || instance.backup_factor < 1;
  const double sites = problem.sites.size();
  const double pairs = sites * (sites - 1) * (instance.published ? 2 : both_ways ? 1 : 0.5);
  const double plans = instance.customers.size() * (sites + pairs);
  require_fits("pairs", plans, 3 * plans);
  Mip mip = mip_of_site_kinds(problem);
  for (Index i = 0; i < problem.customers.size(); ++i) {
    if (problem.customers[i].demand > 0) add_customer(mip.program, problem, instance, i, monitor);
  }
  return mip;
}

}  // namespace withstand::hardening
