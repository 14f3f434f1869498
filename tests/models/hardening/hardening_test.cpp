#include "tests/support/hardening.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "models/registry.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/oracle_checks.hpp"
#include "tests/support/property.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

TEST(Hardening, PriceAgreesWithTryingEveryPair) {
  for_all(150, [] {
    const Problem problem = draw_hardening_problem(4, 4);
    for (const Design& design : hardening_designs(problem)) {
      require_close(price(problem, design).objective, hardening_cost(problem, design), "price",
                    1e-12);
    }
  });
}

TEST(Hardening, AssignmentsAccountForTheExpectedCost) {
  for_all(200, [] {
    Problem problem = draw_hardening_problem();
    problem.published_objective = false;
    const Result result = solve(problem);
    if (result.status == Status::infeasible) return;
    double cost = result.costs.fixed;
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      const std::vector<Service>& list = result.assignments[i].sites;
      const double demand = problem.customers[i].demand;
      if (demand == 0) continue;
      require(list.size() == 1 || list.size() == 2, "a primary, and at most a backup");
      require(std::ranges::binary_search(result.design.open, list[0].site), "a closed primary");
      require(std::ranges::binary_search(result.design.hardened, list.back().site), "not hardened");
      cost += demand * list[0].probability * problem.costs(i, list[0].site);
      if (list.size() == 1) continue;
      require(list[1].probability == problem.sites[list[0].site].failure_probability, "backup");
      cost += demand * list[1].probability * problem.backup_factor *
              problem.backup_costs.value_or(problem.costs)(i, list[1].site);
    }
    require_close(cost, result.objective, "cost of the assignments");
  });
}

TEST(Hardening, NoCutExceedsATrueCost) {
  for_all(800, [] { require_sound_cuts(draw_hardening_problem(one_in(2) ? 1 : 3, 4)); });
}

TEST(Hardening, SolveFindsTheOptimum) {
  for_all(600, [] {
    const Problem problem = draw_hardening_problem();
    require_optimal(solve(problem, {.gap = 0}), hardening_optimum(problem));
  });
}

TEST(Hardening, AProhibitiveSiteCostHidesNoDesign) {
  for_all(100, [] {
    Problem problem = draw_hardening_problem();
    Site& site = problem.sites[draw(0, static_cast<int>(problem.sites.size()) - 1)];
    site.hardened_cost = 1e25;
    if (one_in(2)) site.fixed_cost = 1e25;
    require_optimal(solve(problem, {.gap = 0}), hardening_optimum(problem));
  });
}

TEST(Hardening, TheTreeAloneFindsTheOptimum) {
  for_all(600, [] {
    const Problem problem = draw_hardening_problem();
    require_tree_finds(problem, hardening_optimum(problem));
  });
}

TEST(Hardening, LocalSearchFindsADesignWheneverThereIsOne) {
  for_all(200, [] {
    const Problem problem = draw_hardening_problem();
    const double optimum = hardening_optimum(problem);
    const Result result = solve(problem, {.method = "local-search"});
    require((result.status == Status::infeasible) == (optimum == infinity), "feasibility");
    if (optimum < infinity) require_at_most(optimum, result.objective, "the optimum");
  });
}

TEST(Hardening, TheSearchKeepsTheExactCostThroughItsMoves) {
  for_all(300, [] {
    const Problem problem = draw_hardening_problem(6, 7);
    const auto oracle = definition_of(Model::hardening).make_oracle(problem, nullptr);
    const auto search = oracle->make_search(1);
    search->load({});
    for (int move = 0; move < 12; ++move) {
      const engine::Index r = draw(0, static_cast<int>(2 * problem.sites.size()) - 1);
      if (problem.sites[r / 2].status == SiteStatus::closed) continue;
      const auto is_open = [&](engine::Index resource) {
        return std::ranges::count(search->sites(), resource) > 0;
      };
      const engine::Index twin = is_open(r ^ 1U) ? r ^ 1U : engine::none;
      is_open(r) ? search->apply(engine::none, r) : search->apply(r, twin);
      const double cost = hardening_cost(problem, oracle->design(search->selection()));
      require(search->feasible() == (cost < infinity), "feasibility");
      if (cost < infinity) require_close(search->cost(), cost, "the search's cost");
    }
  });
}

TEST(Hardening, RefusesWhatItCannotHonour) {
  const Problem good = hardening_problem({{1, 2}}, {1, 1}, {2, 2}, {0.1, 0.2});
  const auto refused = [&](const auto& spoil, const std::string& words) {
    Problem problem = good;
    spoil(problem);
    try {
      solve(problem);
      ADD_FAILURE() << "accepted: " << words;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
    }
  };
  refused([](Problem& p) { p.sites[1].hardened_cost.reset(); }, "no hardened_cost for 1 site: 2");
  refused([](Problem& p) { p.customers[0].penalty = 5; }, "has a penalty");
  refused([](Problem& p) { p.backup_factor = -1; }, "--backup-factor is -1");
  refused([](Problem& p) { p.backup_factor = infinity; }, "--backup-factor is inf");
  refused([](Problem& p) { p.backup_costs = UnitCosts::from_matrix(1, 1, {1}); }, "1 by 2");
  refused(
      [](Problem& p) {
        p.backup_costs = UnitCosts::from_matrix(1, 2, {1, 1.5});
        p.published_objective = true;
      },
      "customer 1 pays 1.5 at site 2");
  EXPECT_THROW(price(good, {.open = {0}, .hardened = {1}}), InputError);
  EXPECT_EQ(price(good, {.open = {0, 1}}).status, Status::infeasible);
}

}  // namespace
}  // namespace withstand::test
