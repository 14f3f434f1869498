#include "models/hardening/definition.hpp"
#include "models/hardening/formulations/site_kinds.hpp"
#include "models/hardening/instance.hpp"
#include "models/hardening/rules.hpp"

namespace withstand::hardening {
namespace {

void add_customer(lp::Program& program, const Problem& problem, std::size_t i) {
  const Customer& customer = problem.customers[i];
  std::vector<lp::Term> primaries;
  std::vector<lp::Term> backups;
  for (engine::Index j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    const double cost = customer.demand * problem.costs(i, j);
    if (cost == infinity || site.status == SiteStatus::closed) continue;
    const std::vector<std::string_view> pair{customer.id, site.id};
    const int ordinary = ordinary_at(j);
    const int hardened = hardened_at(j);
    const double q = site.failure_probability;
    const double backup_cost = customer.demand * backup_trip_cost(problem, i, j);
    // Without a backup trip, a site can still be its own backup.
    const bool has_trip = backup_cost < infinity;

    const int primary = program.add({mip_name("primary", pair), (1 - q) * cost, 0, 1});
    const int backup =
        program.add({mip_name("backup", pair), q * (has_trip ? backup_cost : cost), 0, 1});
    primaries.push_back({primary, 1});
    backups.push_back({backup, 1});
    program.add_row(mip_name("if_open", pair), -infinity, 0,
                    {{primary, 1}, {ordinary, -1}, {hardened, -1}});
    program.add_row(mip_name("if_hardened", pair), -infinity, 0, {{backup, 1}, {hardened, -1}});
    int both = backup;
    if (has_trip) {
      both = program.add({mip_name("both", pair), q * (cost - backup_cost), 0, 1});
      program.add_row(mip_name("if_backup", pair), -infinity, 0, {{both, 1}, {backup, -1}});
    }
    program.add_row(mip_name("if_primary", pair), -infinity, 0, {{both, 1}, {primary, -1}});
  }
  program.add_row(mip_name("one_primary", {customer.id}), 1, 1, primaries);
  program.add_row(mip_name("one_backup", {customer.id}), 1, 1, backups);
}

}  // namespace

Mip build_published(const Problem& problem, Monitor& monitor) {
  require_published_objective(problem, "the published formulation");
  const double pairs = static_cast<double>(problem.customers.size()) * problem.sites.size();
  require_fits("published", 3 * pairs, 11 * pairs);
  Mip mip = mip_of_site_kinds(problem);
  bool any_demand = false;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    monitor.throw_if_stopped();
    if (problem.customers[i].demand == 0) continue;
    add_customer(mip.program, problem, i);
    any_demand = true;
  }
  std::vector<lp::Term> hardened(problem.sites.size());
  for (engine::Index j = 0; j < hardened.size(); ++j) {
    hardened[j] = {static_cast<int>(hardened_at(j)), 1};
  }
  if (any_demand) mip.program.add_row("some_hardened", 1, infinity, hardened);
  return mip;
}

}  // namespace withstand::hardening
