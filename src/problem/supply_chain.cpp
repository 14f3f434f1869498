#include "problem/supply_chain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <string_view>

#include <fmt/core.h>

#include "problem/checks.hpp"
#include "problem/columns.hpp"
#include "problem/goal.hpp"
#include "problem/rules.hpp"
#include "problem/service/coverage.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

void validate_source(const Problem& problem, const SupplySource& source) {
  const auto check = [&](std::string_view name, double value, const Range& range) {
    if (const auto fault = range_fault(name, value, range))
      throw InputError(fmt::format("source {}: {}", source.id, *fault));
  };
  check("fixed_cost", source.fixed_cost, amounts);
  check("failure_prob", source.failure_probability, probabilities);
  for (const Supply& supply : source.supplies) {
    check("capacity", supply.capacity, {.most = infinity});
    check("unit_cost", supply.unit_cost, amounts);
    if (supply.product.value_or(0) >= product_count(problem))
      throw InputError(fmt::format("source {} must name products of the problem", source.id));
  }
}

void validate_customers(const Problem& problem) {
  std::vector<bool> is_made(product_count(problem), problem.sources.empty());
  for (const SupplySource& source : problem.sources) {
    for (const Supply& supply : source.supplies) {
      for (std::size_t product = 0; product < is_made.size(); ++product)
        is_made[product] = is_made[product] || makes(supply, product);
    }
  }
  const std::size_t groups = problem.promise ? problem.promise->groups.size() : 0;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    const Customer& customer = problem.customers[i];
    if (customer.product >= is_made.size() || (groups > 0 && customer.group >= groups)) {
      throw InputError(
          fmt::format("customer {} must name a product and a group of the problem", customer.id));
    }
    if (customer.demand > 0 && !is_made[customer.product]) {
      throw InputError(
          fmt::format("no source makes what customer {} needs", label_of_demand(problem, i)));
    }
  }
}

}  // namespace

bool is_chain(const Problem& problem) {
  return !problem.sources.empty() || problem.promise || has_floors(problem) ||
         problem.everyday_weight > 0;
}

bool counts_room(const Problem& problem) {
  return problem.model == Model::capacitated && !goal_of(problem).counts_money;
}

std::size_t product_count(const Problem& problem) {
  return std::max<std::size_t>(problem.products.size(), 1);
}

std::size_t customer_count(const Problem& problem) {
  if (problem.products.size() < 2) return problem.customers.size();
  std::set<std::string_view> ids;
  for (const Customer& customer : problem.customers) ids.insert(customer.id);
  return ids.size();
}

std::string label_of_demand(const Problem& problem, std::size_t customer) {
  const Customer& own = problem.customers[customer];
  if (problem.products.size() < 2) return label_of(own);
  return fmt::format("{} for {}", label_of(own), problem.products[own.product]);
}

bool is_always_in_use(const SupplySource& source) {
  return source.status == SiteStatus::open ||
         (source.status == SiteStatus::candidate && source.fixed_cost == 0);
}

bool has_sources_to_choose(const Problem& problem) {
  return std::ranges::any_of(problem.sources, [](const SupplySource& source) {
    return source.status == SiteStatus::candidate && !is_always_in_use(source);
  });
}

double counted_cost(const Problem& problem, const SupplySource& source) {
  return goal_of(problem).counts_money ? source.fixed_cost : 0;
}

std::vector<double> promised_demands(const Problem& problem) {
  const std::size_t groups = problem.promise ? problem.promise->groups.size() : 0;
  std::vector<double> demands(std::max<std::size_t>(groups, 1));
  for (const Customer& customer : problem.customers)
    demands[groups > 0 ? customer.group : 0] += customer.demand;
  return demands;
}

std::string label_of_promise(const Promise& promise) {
  return fmt::format("--promise {:.10g}:{:.15g}", promise.share, promise.distance);
}

UnitCosts within_promise(const Problem& problem) {
  return problem.costs.by_distance().within(problem.promise ? problem.promise->distance : infinity);
}

std::optional<std::size_t> customer_against_promise(const Problem& problem) {
  const UnitCosts near = within_promise(problem);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    cancel_point(i);
    if (problem.customers[i].demand == 0) continue;
    double dearest_near = -infinity;
    double cheapest_other = problem.customers[i].penalty;
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (problem.sites[j].status == SiteStatus::closed) continue;
      const double cost = problem.costs(i, j);
      if (near(i, j) < infinity) {
        dearest_near = std::max(dearest_near, cost);
      } else {
        cheapest_other = std::min(cheapest_other, cost);
      }
    }
    if (dearest_near >= cheapest_other) return i;
  }
  return std::nullopt;
}

PromiseService promise_service(const Problem& problem, const std::vector<double>& near_demands) {
  const auto share_of = [](double part, double all) {
    return all > 0 ? std::min(part / all, 1.0) : 1;
  };
  const std::vector<double> demands = promised_demands(problem);
  PromiseService service{share_of(std::reduce(near_demands.begin(), near_demands.end()),
                                  std::reduce(demands.begin(), demands.end()))};
  for (std::size_t g = 0; problem.promise && g < problem.promise->groups.size(); ++g)
    service.group_shares.push_back(share_of(near_demands[g], demands[g]));
  // What misses the promise by rounding alone should not read as if it were broken.
  const double promised = problem.promise ? problem.promise->share : 0;
  const auto round_up = [&](double& share) {
    if (share >= promised - 4 * tolerance::chain_breach) share = std::max(share, promised);
  };
  round_up(service.share);
  std::ranges::for_each(service.group_shares, round_up);
  return service;
}

double least_share(const PromiseService& service) {
  return service.group_shares.empty() ? service.share : std::ranges::min(service.group_shares);
}

std::string promise_not_kept(const Problem& problem, std::string_view how, double best_share,
                             std::string_view group) {
  const Promise promise = problem.promise.value_or(Promise());
  const std::string whose = !group.empty() ? fmt::format(" with {} = {}", promise.by, group)
                            : promise.groups.empty() ? ""
                                                     : fmt::format(" of each {}", promise.by);
  // Rounded down, so that it can be promised.
  const double percent = std::floor(best_share * 1e4 + 1e-7) / 100;
  return fmt::format(
      "{} cannot be kept: {}, at best {}% of the demand{} is served from within {:.15g}{}",
      label_of_promise(promise), how, percent, whose, promise.distance,
      problem.distance_unit.empty() ? "" : " " + problem.distance_unit);
}

std::optional<std::string> promise_beyond_reach(const Problem& problem) {
  if (!problem.promise) return std::nullopt;
  Problem near = problem;
  near.reach = std::min(problem.reach.value_or(infinity), problem.promise->distance);
  const std::vector<Coverage> coverage = coverage_of(near, {.open = allowed_sites(problem)});
  std::vector<double> covered(promised_demands(problem).size());
  for (std::size_t i = 0; i < coverage.size(); ++i) {
    const Customer& customer = problem.customers[i];
    covered[covered.size() > 1 ? customer.group : 0] +=
        customer.demand * (1 - coverage[i].all_down);
  }
  const PromiseService best = promise_service(problem, covered);
  if (least_share(best) >= problem.promise->share) return std::nullopt;
  const std::size_t worst = std::ranges::min_element(best.group_shares) - best.group_shares.begin();
  return promise_not_kept(problem, "even with every site open", least_share(best),
                          best.group_shares.empty() ? "" : problem.promise->groups[worst]);
}

double closing_cost(const Problem& problem, const Design& design) {
  double cost = 0;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    if (site.today && !std::ranges::binary_search(design.open, j)) cost += site.closing_cost;
  }
  return cost;
}

void validate_chain(const Problem& problem) {
  std::set<std::string_view> ids;
  for (const SupplySource& source : problem.sources) {
    if (!ids.insert(source.id).second)
      throw InputError(fmt::format("two sources have the id '{}'; give each its own", source.id));
    validate_source(problem, source);
  }
  if (!problem.sources.empty()) {
    require_shape(problem.inbound_costs, problem.sources.size(), problem.sites.size(),
                  "the inbound costs");
  }
  validate_customers(problem);
  if (const auto& promise = problem.promise;
      promise && !(probabilities.holds(promise->share) && amounts.holds(promise->distance))) {
    throw InputError("--promise needs a share from 0 to 1, and a distance that is not negative");
  }
  if (problem.promise && goal_of(problem).finds_reach &&
      (sites_can_fail(problem) || problem.survive.value_or(0) > 0 || problem.availability)) {
    throw InputError(
        "--goal worst-distance looks at the day on which nothing fails, and --promise at the "
        "average. Together they need --failure-prob 0, and no --hazards, --survive or "
        "--availability. Or give --goal fewest-sites.");
  }
  if (!probabilities.holds(problem.everyday_weight))
    throw InputError("the weight of the everyday cost must be from 0 to 1");
}

}  // namespace withstand
