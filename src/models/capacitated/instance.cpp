#include "models/capacitated/instance.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "problem/supply_chain.hpp"
#include "support/platform/memory.hpp"
#include "support/platform/parallel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::capacitated {
namespace {

/// The costs, their copy by customer, and each thread's flows and sums.
constexpr double bytes_per_pair = 48;

void require_memory(std::size_t customers, std::size_t sites) {
  const double bytes = bytes_per_pair * customers * sites;
  if (bytes <= memory_available()) return;
  throw InputError(
      fmt::format("with capacities, {} and {} may need {} GB of memory, where there are {}. Merge "
                  "neighbouring customers, or offer fewer sites.",
                  counted(customers, "customer"), counted(sites, "site"), grouped(bytes / 1e9, 1),
                  grouped(memory_available() / 1e9, 1)));
}

}  // namespace

Instance::Instance(const Problem& problem, std::span<const std::size_t> sites)
    : costs(problem.sites.size()) {
  double dearest = problem.costs.ceiling();
  for (Index row = 0; row < problem.customers.size(); ++row) {
    const Customer& customer = problem.customers[row];
    if (customer.demand == 0) continue;
    rows.push_back(row);
    demands.push_back(customer.demand);
    penalties.push_back(customer.penalty);
    total_demand += customer.demand;
    if (customer.penalty < infinity) {
      dearest = std::max(dearest, customer.penalty);
    } else {
      required_demand += customer.demand;
    }
  }
  require_memory(customers(), sites.size());
  stranding_cost = 4 * (sites.size() + 1.0) * (dearest > 0 ? dearest : 1);
  std::ranges::replace(penalties, infinity, stranding_cost);
  demands.resize(padded(customers()));
  penalties.resize(demands.size());
  for (const Site& site : problem.sites) {
    capacities.push_back(std::min(site.capacity.value_or(infinity), 2 * total_demand));
  }
  // A floor or a promise may make it pay to serve at a loss.
  const bool keeps_all = is_chain(problem);
  parallel_for(sites.size(), [&](std::size_t k, std::size_t /*worker*/) {
    std::vector<double>& column = costs[sites[k]];
    column.assign(demands.size(), infinity);
    for (std::size_t i = 0; i < customers(); ++i) {
      const double cost = problem.costs(rows[i], sites[k]);
      if (cost < penalties[i] || keeps_all) column[i] = cost;
    }
  });
}

bool have_ample_capacity(const Problem& problem, std::span<const std::size_t> sites) {
  double demand = 0;
  for (const Customer& customer : problem.customers) demand += customer.demand;
  return std::ranges::all_of(
      sites, [&](std::size_t j) { return problem.sites[j].capacity.value_or(infinity) > demand; });
}

}  // namespace withstand::capacitated
