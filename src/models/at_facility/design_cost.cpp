#include "models/at_facility/design_cost.hpp"

#include <algorithm>
#include <vector>

#include "models/at_facility/paths/orders.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand::at_facility {
namespace {

/// Customers who share one search and its bounds. Fixed, so that ties do not depend on the threads.
constexpr std::size_t batch_size = 512;
constexpr std::size_t quick_steps = 300;  ///< For a customer's order, in a quick price.
constexpr double quick_tolerance = 1e-7;  ///< Of that order's cost.

CostRange sum_of_orders(const Problem& problem, std::span<const Index> open, double tolerance,
                        std::size_t steps, Monitor* monitor) {
  const OpenSites sites(problem, open);
  const std::size_t count = problem.customers.size();
  std::vector<CostRange> ranges(count);
  parallel_for((count + batch_size - 1) / batch_size, [&](std::size_t batch, std::size_t) {
    OrderSearch search(sites, monitor);
    std::size_t allowed = steps;
    for (std::size_t i = batch * batch_size; i < std::min(count, (batch + 1) * batch_size); ++i) {
      const Customer& customer = problem.customers[i];
      if (customer.demand == 0) continue;
      const Order& order = search.find(i, customer.penalty, tolerance, allowed);
      ranges[i] = {customer.demand * order.cost, customer.demand * order.bound, order.proven};
      if (!order.proven) allowed = std::min(allowed, steps_without_proof);
    }
  });
  CostRange total;
  const auto add = [&](const CostRange& part) {
    total = {total.achieved + part.achieved, total.least + part.least, total.exact && part.exact};
  };
  for (const CostRange& range : ranges) add(range);
  for (const Index site : open)
    add({problem.sites[site].fixed_cost, problem.sites[site].fixed_cost});
  return total;
}

}  // namespace

CostRange cost_range(const Problem& problem, std::span<const Index> open, std::size_t steps,
                     Monitor* monitor) {
  return sum_of_orders(problem, open, tolerance::order_tie, steps, monitor);
}

double quick_cost(const Problem& problem, std::span<const Index> open, Monitor* monitor) {
  return sum_of_orders(problem, open, quick_tolerance, quick_steps, monitor).achieved;
}

}  // namespace withstand::at_facility
