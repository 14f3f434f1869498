#include <algorithm>
#include <utility>

#include "models/backup/definition.hpp"
#include "problem/checks.hpp"
#include "withstand/error.hpp"

namespace withstand::backup {
namespace {

void add_chain(lp::Program& program, const Problem& problem, std::size_t i) {
  const Customer& customer = problem.customers[i];
  std::vector<std::pair<double, int>> sites;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    const double cost = problem.costs(i, j);
    if (cost < customer.penalty && site.status != SiteStatus::closed &&
        site.failure_probability < 1) {
      sites.emplace_back(cost, j);
    }
  }
  std::ranges::sort(sites);

  int reached = program.add({.name = mip_name("start", {customer.id}), .lower = 1, .upper = 1});
  for (const auto& [cost, j] : sites) {
    const std::vector<std::string_view> pair{customer.id, problem.sites[j].id};
    const double works = 1 - problem.sites[j].failure_probability;
    const int tries = program.add({mip_name("tries", pair), customer.demand * works * cost, 0, 1});
    const int passes = program.add({mip_name("passes", pair), 0, 0, 1});
    program.add_row(mip_name("if_open", pair), -infinity, 0, {{tries, 1}, {j, -1}});
    program.add_row(mip_name("if_reached", pair), -infinity, 0, {{tries, 1}, {reached, -1}});
    program.add_row(mip_name("chain", pair), 0, 0, {{passes, 1}, {reached, -1}, {tries, works}});
    reached = passes;
  }
  if (customer.penalty < infinity) {
    program.variables[reached].cost = customer.demand * customer.penalty;
  } else {
    program.add_row(mip_name("served", {customer.id}), 0, 0, {{reached, 1}});
  }
}

}  // namespace

Mip build_chain(const Problem& problem, Monitor& monitor) {
  const std::size_t longest = problem.facilities.value_or(problem.sites.size());
  if (sites_can_fail(problem) && problem.levels.value_or(longest) < longest) {
    throw InputError("the chain formulation cannot honour --levels. Use --formulation linearized.");
  }
  const double pairs = static_cast<double>(problem.customers.size()) * problem.sites.size();
  require_fits("chain", 2 * pairs, 7 * pairs);
  Mip mip = mip_of_sites(problem);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    monitor.throw_if_stopped();
    if (problem.customers[i].demand > 0) add_chain(mip.program, problem, i);
  }
  return mip;
}

}  // namespace withstand::backup
