#include "serve/answer/left_out.hpp"

#include <set>
#include <string_view>

#include "models/registry.hpp"
#include "problem/goal.hpp"
#include "problem/rules.hpp"
#include "problem/service/coverage.hpp"

namespace withstand::serve {

std::vector<std::size_t> customers_left_out(const Problem& problem,
                                            const std::vector<std::size_t>& open) {
  if (!has_feature(problem.model, Feature::unit_costs)) return {};
  std::set<std::size_t> left_out;
  for (const Shortfall& shortfall : shortfalls_of(problem, {.open = open})) {
    left_out.insert(shortfall.customers.begin(), shortfall.customers.end());
  }
  if (goal_of(problem).counts_money) {
    const std::vector<Coverage> coverage = coverage_of(problem, {.open = open});
    for (std::size_t i = 0; i < coverage.size(); ++i) {
      const Customer& customer = problem.customers[i];
      if (coverage[i].sites == 0 && customer.demand > 0 && customer.penalty == infinity) {
        left_out.insert(i);
      }
    }
  }
  // A customer has a row for each product, and counts once.
  std::set<std::string_view> seen;
  std::vector<std::size_t> firsts;
  for (const std::size_t i : left_out) {
    if (seen.insert(problem.customers[i].id).second) firsts.push_back(i);
  }
  return firsts;
}

}  // namespace withstand::serve
