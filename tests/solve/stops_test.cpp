// A stop at any point of any model, goal and method leaves a feasible design and a true bound.

#include "tests/support/stops.hpp"

#include <algorithm>
#include <map>

#include <gtest/gtest.h>

#include "engine/relay_oracle.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "methods/stopgap.hpp"
#include "models/registry.hpp"
#include "problem/served.hpp"
#include "solve/price_found.hpp"
#include "solve/search.hpp"
#include "solve/support.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"
#include "tests/support/at_facility.hpp"
#include "tests/support/capacities.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/medium.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "tests/support/rules.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Problem draw_backup_question() {
  Problem problem = draw_problem();
  if (!one_in(4)) draw_goal(problem, static_cast<Goal>(draw(1, 3)));
  if (one_in(3)) draw_standards(problem);
  if (one_in(8)) draw_correlation(problem);
  return problem;
}

Problem draw_any_question() {
  const int kind = draw(0, 8);
  Problem problem = kind < 4    ? draw_backup_question()
                    : kind == 4 ? draw_hardening_problem()
                    : kind == 5 ? draw_search_problem()
                    : kind == 6 ? draw_network(6, 8)
                    : kind == 7 ? draw_capacitated_problem(5, 4)
                                : draw_single_source_problem();
  if (one_in(2)) draw_rules(problem);
  return problem;
}

/// Calls `stop_at` for points that are spread over a run of so many, its ends included.
void for_points_within(std::size_t points, std::size_t tries,
                       const std::function<void(std::size_t)>& stop_at) {
  for (std::size_t k = 0; k <= std::min(points, tries); ++k)
    stop_at(points <= tries ? k : k * points / tries);
}

/// What the method leaves if it is abandoned. `reported` is the best cost that it had told of.
Outcome outcome_at(CountedStop& stop, const Problem& served, SolveOptions options,
                   double& reported) {
  options.interrupt = stop.flag();
  const Method& method = choose_method(served, options);
  options.parameters = settle_parameters(method, {});
  Monitor monitor(options);
  Outcome outcome;
  with_threads(options.threads, [&] {
    stop.abandon([&] {
      try {
        outcome = method.run(served, options, monitor);
      } catch (const Stopped&) {
        outcome = {};
      }
    });
  });
  reported = monitor.progress().objective;
  outcome.bound = std::max(outcome.bound, monitor.progress().lower_bound);
  return outcome;
}

/// Sets designs and their bounds against enumeration, each among those that differ from the
/// earlier.
class Referee {
 public:
  Referee(const Problem& problem, std::map<Sites, double> objectives)
      : differ_(problem.differ), left_(std::move(objectives)) {}

  double best() const {
    double least = infinity;
    for (const auto& [open, objective] : left_) least = std::min(least, objective);
    return least;
  }

  void check(const std::optional<Design>& design, std::optional<double> bound) {
    if (best() < infinity) require_at_most(bound.value_or(0), best(), "the bound", 1e-7);
    if (!design) return;
    require(left_.contains(design->open), "the design breaks a rule, or is too like another");
    std::erase_if(left_, [&](const auto& entry) {
      Sites apart;
      std::ranges::set_symmetric_difference(design->open, entry.first, std::back_inserter(apart));
      return apart.size() < differ_;
    });
  }

 private:
  std::size_t differ_;
  std::map<Sites, double> left_;
};

TEST(AnAbandonedSearch, KeepsItsBestDesignAndATrueBound) {
  for_all(250, [] {
    const Problem problem = draw_any_question();
    const Result whole = solve(problem);
    if (whole.status == Status::infeasible) return;
    const Referee fresh(problem, objectives_of(problem));
    const Served served(problem);
    const SolveOptions options{.method = one_in(4) ? "local-search" : "branch-and-cut", .gap = 0};
    double reported = infinity;
    CountedStop never(SIZE_MAX);
    outcome_at(never, *served, options, reported);
    for_points_within(never.points(), 25, [&](std::size_t point) {
      CountedStop stop(point);
      const Outcome first = outcome_at(stop, *served, options, reported);
      require(first.design || reported == infinity, "a design was lost");
      if (first.design)
        require_at_most(price(problem, *first.design).objective, reported, "its cost", 1e-6);
      Referee referee = fresh;
      referee.check(first.design, first.bound);
      for (const Outcome& next : first.next) referee.check(next.design, next.bound);
    });
  });
}

void require_honest(const Result& result, Referee referee, std::size_t asked) {
  if (result.status == Status::infeasible) return require(referee.best() == infinity, "feasible");
  std::vector<RankedDesign> all = result.alternatives;
  if (all.empty()) all = {{result.objective, result.status, result.design, result.lower_bound}};
  for (const RankedDesign& one : all) {
    if (one.status == Status::optimal)
      require_close(one.objective, referee.best(), "a proof", 1e-6);
    if (one.status != Status::optimal && asked > 1)
      require(result.alternatives_stopped_by.has_value(), "an open alternative is not flagged");
    referee.check(one.design, one.lower_bound);
  }
  if (all.size() < asked && referee.best() < infinity)
    require(result.alternatives_stopped_by.has_value(), "a missing alternative is not flagged");
}

TEST(AnInterruptedSolve, ClaimsOnlyWhatEnumerationConfirms) {
  for_all(200, [] {
    const Problem problem = draw_any_question();
    const Referee referee(problem, objectives_of(problem));
    CountedStop never(SIZE_MAX);
    never.interrupt([&] { solve(problem, {.gap = 0}); });
    for_points_within(never.points(), 12, [&](std::size_t point) {
      CountedStop stop(point);
      Result result;
      try {
        stop.interrupt([&] { result = solve(problem, {.gap = 0, .interrupt = stop.flag()}); });
      } catch (const Error& error) {
        return require(std::string_view(error.what()).starts_with("stopped before"), error.what());
      }
      require_honest(result, referee, problem.alternatives);
    });
  });
}

void expect_true_bounds(const Problem& problem, const SolveOptions& options, std::size_t tries) {
  const double optimum = solve(problem, {.gap = 1e-6}).objective;
  const Served served(problem);
  double reported = infinity;
  CountedStop never(SIZE_MAX);
  outcome_at(never, *served, options, reported);
  for_points_within(never.points(), tries, [&](std::size_t point) {
    CountedStop stop(point);
    const Outcome outcome = outcome_at(stop, *served, options, reported);
    EXPECT_LE(outcome.bound.value_or(0), optimum * (1 + 1e-7)) << point;
    if (options.method != "branch-and-cut" || reported == infinity) return;
    ASSERT_TRUE(outcome.design) << point;
    EXPECT_LE(price(problem, *outcome.design).objective, reported * (1 + 1e-6)) << point;
  });
}

// Without the heuristics the tree is deep, and its best design long stays far from the optimum.
TEST(AnAbandonedSearch, HasATrueBoundInEveryDeviceAndDive) {
  for (const std::string& source : bound_sources()) {
    SCOPED_TRACE(source);
    expect_true_bounds(medium_problem_for(source), {}, 4);
  }
  expect_true_bounds(covering_problem(40, 25, 0.2, 1),
                     {.gap = 0, .devices_off = {"local-search", "rounding"}}, 100);
}

TEST(AnAbandonedSearch, HasATrueBoundByThePapersMethods) {
  Problem backup = square_problem(15, 2);
  for (Customer& customer : backup.customers) customer.penalty = 300;
  for (Site& site : backup.sites) site = {site.id, {}, site.location, 40, 0.1};
  for (const char* const method : {"lagrangian", "search-and-cut", "descent", "mip"}) {
    SCOPED_TRACE(method);
    expect_true_bounds(backup, {.method = method}, 8);
  }
}

/// Finds the best design, proves a bound, and then heeds no stop.
class Deaf final : public engine::Device {
 public:
  explicit Deaf(const Result& best) : best_(best) {}
  std::string_view name() const override { return "deaf"; }
  double share(const engine::TreeState& /*tree*/) const override { return 1; }
  bool run(engine::Turn& turn) override {
    turn.prove(best_.objective / 2, whole_domain(turn.tree.structure));
    while (true) turn.offer({best_.design.open.begin(), best_.design.open.end()});
  }

 private:
  const Result& best_;
};

class WithDeafDevice final : public engine::RelayOracle {
 public:
  WithDeafDevice(const Problem& problem, const Result& best)
      : RelayOracle(definition_of(problem.model).make_oracle(problem, nullptr)), best_(best) {}
  engine::Devices make_devices() override {
    engine::Devices devices;
    devices.scheduled.push_back(std::make_unique<Deaf>(best_));
    return devices;
  }

 private:
  const Result& best_;
};

TEST(TheScheduler, EndsADeviceThatHeedsNoStopAndKeepsWhatItFound) {
  Problem problem = square_problem(20, 1);
  problem.facilities = 4;
  const Result best = solve(problem);
  WithDeafDevice oracle(problem, best);
  CountedStop stop(10'000);
  Monitor monitor({.interrupt = stop.flag(), .devices_off = {"local-search"}});
  engine::Incumbent incumbent(oracle, monitor);
  engine::Proof proof;
  stop.abandon([&] { proof = branch_and_cut(oracle, incumbent, monitor, 0, 1); });
  EXPECT_EQ(incumbent.design(), best.design);
  EXPECT_EQ(proof.bound.value, best.objective / 2);
}

Outcome draft_for_ever(const Problem& /*problem*/, const SolveOptions& /*options*/,
                       Monitor& monitor) {
  monitor.report_draft({.open = {7, 3}});
  monitor.report_bound(5);
  while (true) cancel_point();
}

TEST(AMethodThatNeverReturns, IsAbandonedAndItsDraftIsFilledUp) {
  Problem problem = square_problem(20, 1);
  problem.facilities = 4;
  const std::atomic<bool> interrupt = true;
  const SolveOptions options{.interrupt = &interrupt};
  Monitor monitor(options);
  const Search search =
      search_within_limits(problem, problem, {.name = "endless", .run = draft_for_ever}, options,
                           Conflict::explained, monitor);
  ASSERT_TRUE(search.is_stopgap && search.outcome.design);
  EXPECT_EQ(search.outcome.design->open.size(), 4U);
  EXPECT_TRUE(std::ranges::includes(search.outcome.design->open, Sites{3, 7}));
  EXPECT_EQ(search.outcome.bound, 5);
}

TEST(AStopgap, KeepsTheRulesAndIsNearlyAlwaysFound) {
  std::size_t feasible = 0;
  std::size_t found = 0;
  for_all(1000, [&] {
    const Problem problem = draw_any_question();
    if (solve(problem, {.gap = 1}).status == Status::infeasible) return;
    ++feasible;
    Design draft;
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (one_in(4)) draft.open.push_back(j);
    }
    const std::optional<Design> design = stopgap_design(*Served(problem), draft);
    if (!design) return;
    // Its links and its flows are left to the final check.
    const bool is_sure = problem.model != Model::network && problem.model != Model::capacitated;
    const bool is_sound = price(problem, *design).status != Status::infeasible &&
                          broken_rules(problem, *design).empty();
    require(is_sound || !is_sure, "it should be feasible");
    if (is_sound) require(objectives_of(problem).contains(design->open), "it breaks a rule");
    found += is_sound ? 1 : 0;
  });
  EXPECT_GT(found, 0.9 * feasible);
}

Problem single_source_towns(std::size_t places) {
  Problem problem = square_problem(places, 5);
  problem.model = Model::capacitated;
  problem.single_source = true;
  for (std::size_t i = 0; i < places; ++i) {
    problem.customers[i].demand = 1 + i % 9;
    problem.sites[i].fixed_cost = 60;
    problem.sites[i].capacity = 25;
  }
  return problem;
}

TEST(WithCapacities, APriceWithNoTimeLeftHasTheSameEverydayLoads) {
  for (const bool single_source : {false, true}) {
    Problem problem = single_source_towns(20);
    problem.single_source = single_source;
    const Result best = solve(problem, {.gap = 0.1});
    Monitor late(
        {.time_limit = 0, .started = std::chrono::steady_clock::now() - std::chrono::hours(1)});
    const Result hurried = price_found(problem, best.design, late);
    ASSERT_EQ(hurried.capacity_use.size(), best.design.open.size());
    for (std::size_t k = 0; k < best.capacity_use.size(); ++k) {
      EXPECT_NEAR(hurried.capacity_use[k].everyday_load, best.capacity_use[k].everyday_load, 1e-9);
      EXPECT_FALSE(hurried.capacity_use[k].peak_load);
    }
  }
}

TEST(WithCapacities, ATimeLimitHasTheBoundWithoutThemBeforeTheFirstDesign) {
  const Problem problem = single_source_towns(240);
  Problem free = problem;
  free.model = Model::backup;
  free.single_source = false;
  for (Site& site : free.sites) site.capacity.reset();
  std::atomic<bool> interrupt = false;
  const Result result =
      solve(problem, {.time_limit = 1e6, .interrupt = &interrupt, .on_progress = [&](const auto&) {
                        interrupt = true;
                      }});
  EXPECT_EQ(result.details.at("nodes"), 0);
  const double optimum = solve(free).objective;
  EXPECT_NEAR(result.lower_bound.value_or(0), optimum, 0.01 * optimum);
  EXPECT_LE(result.lower_bound, optimum * (1 + 1e-9));
}

}  // namespace
}  // namespace withstand::test
