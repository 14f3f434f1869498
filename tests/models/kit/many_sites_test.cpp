// The final price and the plans look at only a few of many open sites. Here all are looked at.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include <gtest/gtest.h>

#include "models/registry.hpp"
#include "problem/hazards.hpp"
#include "support/random.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

/// On a coarse grid, so that many costs tie.
Problem draw_wide_problem(Random& random) {
  Problem problem{.geometry = one_in(2) ? Geometry::plane : Geometry::sphere};
  const auto place = [&] {
    return Point{std::floor(40 * random.uniform()), std::floor(40 * random.uniform())};
  };
  std::vector<Point> customers(4);
  std::vector<Point> sites(static_cast<std::size_t>(one_of({40, 300, 900})));
  std::ranges::generate(customers, place);
  std::ranges::generate(sites, place);
  problem.costs = problem.geometry == Geometry::plane
                      ? UnitCosts::euclidean(customers, sites, 1, one_in(2))
                      : UnitCosts::great_circle(customers, sites, 57);
  problem.customers.assign(customers.size(), {.penalty = one_of({8, 30, 1e6})});
  const double least = one_of({0, 1e-9, 0.1, 0.6});
  const double spread = one_of({0, 0.3});
  const double extremes = one_of({0, 0.02});
  for (std::size_t j = 0; j < sites.size(); ++j) {
    double failure = least + spread * random.uniform();
    if (random.uniform() < extremes) failure = random.uniform() < 0.2 ? 0 : 1;
    problem.sites.push_back({.failure_probability = failure, .hardened_cost = 0});
  }
  return problem;
}

std::vector<std::size_t> some_of(std::size_t count, double share, Random& random) {
  std::vector<std::size_t> chosen(count);
  std::iota(chosen.begin(), chosen.end(), 0);
  std::erase_if(chosen, [&](std::size_t j) { return j > 0 && random.uniform() >= share; });
  return chosen;
}

std::vector<std::size_t> in_order_for(std::size_t customer, const Problem& problem,
                                      std::vector<std::size_t> sites) {
  std::erase_if(sites, [&](std::size_t j) {
    return problem.costs(customer, j) >= problem.customers[customer].penalty;
  });
  std::ranges::sort(sites, {}, [&](std::size_t j) {
    return std::tuple(problem.costs(customer, j), problem.sites[j].failure_probability, j);
  });
  return sites;
}

double best_unit_cost(std::size_t customer, const Problem& problem, const State& state,
                      std::vector<std::size_t> order) {
  std::ranges::reverse(order);
  std::vector<double> with_up_to(problem.levels.value_or(1) + 1,
                                 problem.customers[customer].penalty);
  for (const std::size_t site : order) {
    const double q = state.failure[site];
    for (std::size_t r = with_up_to.size() - 1; r > 0; --r) {
      const double after = with_up_to[problem.levels ? r - 1 : r];
      with_up_to[r] = std::min(with_up_to[r], (1 - q) * problem.costs(customer, site) + q * after);
    }
  }
  return with_up_to.back();
}

void require_whole_list(const Problem& problem, const std::vector<std::size_t>& order,
                        const Assignment& assignment) {
  std::vector<double> serves(problem.sites.size());
  double unserved = 0;
  for (const State& state : states_of(problem)) {
    double reached = state.probability;
    for (const std::size_t j : order) {
      serves[j] += reached * (1 - state.failure[j]);
      reached *= state.failure[j];
    }
    unserved += reached;
  }
  require(std::abs(assignment.unserved_probability - unserved) <= 1e-11 * unserved + 1e-320,
          "the probability of going unserved");
  auto next = order.begin();
  for (const auto& [site, probability] : assignment.sites) {
    next = std::find(next, order.end(), site);
    require(next != order.end(), "the order of a list");
    require_close(probability, std::exchange(serves[site], 0), "a site's probability", 1e-12);
  }
  const double left_out = std::accumulate(serves.begin(), serves.end(), 0.0);
  require(left_out < 1e-16 && (left_out == 0 || assignment.sites.size() >= 16), "a list's length");
}

TEST(ManySites, BackupListsAndPlansAreThoseOfAllSites) {
  for_all(200, [] {
    Random random(draw(1, 1'000'000));
    Problem problem = draw_wide_problem(random);
    if (one_in(2)) problem.levels = draw(1, 12);
    for (int s = one_in(2) ? 0 : draw(1, 3); s > 0; --s) {
      Scenario& scenario = problem.hazards.emplace_back(Scenario{.probability = 0.1});
      const double failure = one_of({1, 0.7, 0.01});
      for (const std::size_t j : some_of(problem.sites.size(), one_of({0.1, 0.95}), random)) {
        scenario.sites.push_back({j, failure});
      }
    }
    const Result result = price(problem, {some_of(problem.sites.size(), one_of({1, 0.2}), random)});
    const auto plans = *definition_of(problem.model).respond(problem, result)->plans(40);
    double cost = 0;
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      const std::vector<std::size_t> order = in_order_for(i, problem, result.design.open);
      for (const State& state : states_of(problem)) {
        cost += state.probability * best_unit_cost(i, problem, state, order);
      }
      if (problem.levels) continue;
      require_whole_list(problem, order, result.assignments[i]);
      const std::span first(order.data(), std::min<std::size_t>(40, order.size()));
      require(std::ranges::equal(plans[i].sites, first, {}, &Fallback::site), "a plan");
    }
    require_close(result.objective, cost, "the cost", 1e-12);
  });
}

TEST(ManySites, HardeningTakesTheBestOfAllPairs) {
  for_all(100, [] {
    Random random(draw(1, 1'000'000));
    Problem problem = draw_wide_problem(random);
    problem.model = Model::hardening;
    problem.backup_factor = one_of({1, 1.25, 3});
    problem.published_objective = one_in(3);
    for (Customer& customer : problem.customers) customer.penalty = infinity;
    const Design design{some_of(problem.sites.size(), 1, random),
                        some_of(problem.sites.size(), one_of({0.02, 0.3}), random)};
    double cost = 0;
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      double best = infinity;
      for (const std::size_t backup : design.hardened) {
        best = std::min(best, problem.costs(i, backup));
        const double trip = problem.backup_factor * problem.costs(i, backup);
        for (const std::size_t j : design.open) {
          if (j == backup) continue;
          const double q = problem.sites[j].failure_probability;
          const double weight =
              problem.published_objective ? problem.sites[backup].failure_probability : q;
          best = std::min(best, (1 - q) * problem.costs(i, j) + weight * trip);
        }
      }
      cost += best;
    }
    require_close(price(problem, design).objective, cost, "the cost", 1e-12);
  });
}

}  // namespace
}  // namespace withstand::test
