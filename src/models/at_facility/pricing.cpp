#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include <fmt/core.h>

#include "models/at_facility/definition.hpp"
#include "models/at_facility/paths/itinerary.hpp"
#include "models/kit/expected_costs.hpp"
#include "problem/checks.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"
#include "withstand/error.hpp"

namespace withstand::at_facility {
namespace {

/// Customers who share a planner. Fixed, so that ties do not depend on the threads.
constexpr std::size_t customers_a_planner = 512;
constexpr std::size_t states_for_proof = 30'000'000;  ///< For one customer's order.
/// Once one proof has failed, the others most likely would.
constexpr std::size_t states_without_proof = 100'000;
/// A stopped run still gets this long for its price.
constexpr double grace_seconds = 0.1;

/// Without a penalty, one far above every trip picks the order.
double finite_penalty(const Problem& problem, const Customer& customer) {
  if (customer.penalty < infinity) return customer.penalty;
  return 1e3 * (problem.costs.ceiling() + problem.site_costs->ceiling() + 1);
}

[[noreturn]] void refuse_unproven(const Customer& customer, const Itinerary& itinerary) {
  throw InputError(fmt::format(
      "so many open sites fail so often that the best order for customer {} is a travelling "
      "salesman's tour, too long to prove best (its unit cost is from {:.6g} to {:.6g}). Use fewer "
      "sites or lower failure probabilities, or --model backup.",
      label_of(customer), itinerary.least, itinerary.cost));
}

/// Fills the assignment, and returns the expected cost of the trips for a unit of demand.
double follow(const Problem& problem, const Design& design, const Itinerary& itinerary,
              Assignment& assignment) {
  double reached = 1;
  double transport = 0;
  for (const Hop& hop : itinerary.hops) {
    const std::size_t site = design.open[hop.to];
    const double failure = problem.sites[site].failure_probability;
    assignment.sites.push_back({site, reached * (1 - failure)});
    transport += reached * hop.cost;
    reached *= failure;
  }
  assignment.unserved_probability = reached;
  return transport;
}

Pricing price_orders(const Problem& problem, const Design& design, bool needs_proof,
                     const std::function<bool()>& is_late) {
  require_site_costs(problem);
  const std::size_t count = problem.customers.size();
  const Hops hops(problem, design.open);
  Pricing pricing{.assignments = std::vector<Assignment>(count)};
  std::vector<double> unit_transport(count, 0);
  std::vector<std::size_t> unproven((count + customers_a_planner - 1) / customers_a_planner, 0);
  parallel_for(unproven.size(), [&](std::size_t batch, std::size_t) {
    ItineraryPlanner planner(hops, is_late);
    const std::size_t first = batch * customers_a_planner;
    for (std::size_t i = first; i < std::min(count, first + customers_a_planner); ++i) {
      const Customer& customer = problem.customers[i];
      const Itinerary& itinerary =
          planner.plan(i, finite_penalty(problem, customer),
                       unproven[batch] == 0 ? states_for_proof : states_without_proof);
      if (!itinerary.proven && needs_proof) refuse_unproven(customer, itinerary);
      if (!itinerary.proven) ++unproven[batch];
      unit_transport[i] = follow(problem, design, itinerary, pricing.assignments[i]);
    }
  });
  pricing.costs = expected_costs(problem, design, pricing.assignments, unit_transport);
  pricing.unit_transport = std::move(unit_transport);
  pricing.unproven = std::reduce(unproven.begin(), unproven.end());
  return pricing;
}

}  // namespace

void require_site_costs(const Problem& problem) {
  if (!problem.site_costs) {
    throw InputError(
        "the at-facility model needs the costs from site to site, as customers travel on from a "
        "site that is down, and the input gives only those from customer to site. Add --site-costs "
        "FILE (from,to,cost, or a row and a column for each site).");
  }
  require_shape(*problem.site_costs, problem.sites.size(), problem.sites.size(),
                "the costs from site to site");
}

Pricing price(const Problem& problem, const Design& design, Monitor* run) {
  const double earliest = run != nullptr ? run->seconds() + grace_seconds : 0;
  return price_orders(problem, design, run == nullptr, [&] {
    cancel_point();
    return run != nullptr && run->seconds() > earliest && run->should_stop();
  });
}

}  // namespace withstand::at_facility
