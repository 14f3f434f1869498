#include <algorithm>
#include <string>

#include "models/backup/definition.hpp"
#include "problem/checks.hpp"

namespace withstand::backup {
namespace {

using Parts = std::vector<std::string_view>;

/// Adds w = works * reached * listed, as (2a) to (2d). Returns w.
int add_product(lp::Program& program, std::string_view kind, const Parts& parts, double cost,
                double works, int reached, int listed) {
  const std::string stem(kind);
  const int product = program.add({mip_name(stem, parts), cost, 0, 1});
  program.add_row(mip_name(stem + "_if_reached", parts), -infinity, 0,
                  {{product, 1}, {reached, -works}});
  program.add_row(mip_name(stem + "_if_listed", parts), -infinity, 0, {{product, 1}, {listed, -1}});
  program.add_row(mip_name(stem + "_if_both", parts), -1, infinity,
                  {{product, 1}, {reached, -works}, {listed, -1}});
  return product;
}

void add_customer(lp::Program& program, const Problem& problem, std::size_t i, std::size_t levels,
                  Monitor& monitor) {
  const Customer& customer = problem.customers[i];
  std::vector<int> sites;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    if (site.status == SiteStatus::closed || site.failure_probability == 1) continue;
    if (problem.costs(i, j) < customer.penalty) sites.push_back(static_cast<int>(j));
  }
  levels = std::min(levels, sites.size());
  // No site can fail if there is no penalty, so then only level 0 is ever reached.
  const bool must_be_served = customer.penalty == infinity;
  const double penalty = must_be_served ? 0 : customer.demand * customer.penalty;

  std::vector<std::vector<lp::Term>> listings(sites.size());
  std::vector<lp::Term> ended;
  std::vector<lp::Term> passed;
  for (std::size_t r = 0; r <= levels; ++r) {
    monitor.throw_if_stopped();
    const std::string level = std::to_string(r);
    const Parts at{customer.id, level};
    const int reached = program.add({mip_name("reaches", at), 0, r == 0 ? 1.0 : 0.0, 1});
    passed.push_back({reached, -1});
    if (r > 0) program.add_row(mip_name("chain", at), 0, 0, passed);
    passed.clear();

    const int ends =
        program.add({mip_name("list_ends", at), 0, 0, r == 0 && must_be_served ? 0.0 : 1.0, true});
    add_product(program, "unserved", at, penalty, 1, reached, ends);
    ended.push_back({ends, 1});
    std::vector<lp::Term> filled = ended;
    for (std::size_t k = 0; k < sites.size() && r < levels; ++k) {
      const Site& site = problem.sites[sites[k]];
      const Parts triple{customer.id, site.id, level};
      const double q = site.failure_probability;
      const int listed = program.add({mip_name("listed", triple), 0, 0, 1, true});
      const double cost = customer.demand * problem.costs(i, sites[k]);
      const int serves = add_product(program, "serves", triple, cost, 1 - q, reached, listed);
      passed.push_back({serves, q / (1 - q)});
      filled.push_back({listed, 1});
      listings[k].push_back({listed, 1});
    }
    // At the last level this is (1d).
    program.add_row(mip_name("level", at), 1, 1, filled);
  }
  for (std::size_t k = 0; k < sites.size(); ++k) {
    listings[k].push_back({sites[k], -1});
    program.add_row(mip_name("if_open", {customer.id, problem.sites[sites[k]].id}), -infinity, 0,
                    listings[k]);
  }
}

}  // namespace

Mip build_linearized(const Problem& problem, Monitor& monitor) {
  const std::size_t sites = problem.sites.size();
  const std::size_t levels =
      sites_can_fail(problem)
          ? std::min({sites, problem.levels.value_or(sites), problem.facilities.value_or(sites)})
          : 1;
  const double triples = static_cast<double>(problem.customers.size()) * (sites + 1) * levels;
  require_fits("linearized", 2 * triples, 10 * triples);
  Mip mip = mip_of_sites(problem);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    if (problem.customers[i].demand > 0) add_customer(mip.program, problem, i, levels, monitor);
  }
  return mip;
}

}  // namespace withstand::backup
