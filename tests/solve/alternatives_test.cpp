#include "methods/alternatives.hpp"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "problem/goal.hpp"
#include "problem/served.hpp"
#include "support/random.hpp"
#include "tests/support/medium.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "tests/support/rules.hpp"

namespace withstand::test {
namespace {

/// Ends the laps of some searches as they begin, so that those return their first design.
class ShortOfTime final : public Solver {
 public:
  ShortOfTime(std::unique_ptr<Solver> solver, Monitor& monitor, std::set<int> cut)
      : solver_(std::move(solver)), monitor_(monitor), cut_(std::move(cut)) {}

  Outcome best_under(const Rulebook& rules) override {
    // Only a search with a lap has a finite time left.
    if (monitor_.seconds_left() < 9e8 && cut_.contains(laps_++)) monitor_.begin_lap(0);
    return solver_->best_under(rules);
  }
  void go_back_to(const Outcome& earlier) override { solver_->go_back_to(earlier); }

 private:
  std::unique_ptr<Solver> solver_;
  Monitor& monitor_;
  std::set<int> cut_;
  int laps_ = 0;
};

TEST(Alternatives, ThoseCutShortAreResumedUntilEachIsTheBestThatDiffers) {
  for_all(400, [] {
    Problem problem = draw_problem();
    if (one_in(2)) draw_goal(problem, static_cast<Goal>(draw(1, 3)));
    problem.alternatives = draw(2, 6);
    problem.differ = draw(1, 3);
    const std::map<Sites, double> objectives = objectives_of(problem);
    if (objectives.empty()) return;
    const Served served(problem);
    // Without local search a first design is a poor one, which its resumed search replaces.
    const SolveOptions options{.gap = 1e-9, .time_limit = 1e9, .devices_off = {"local-search"}};
    Monitor monitor(options);
    ShortOfTime solver(goal_of(problem).make_solver(*served, Aim::proof, options, monitor), monitor,
                       {draw(0, 1), draw(0, 4), draw(0, 4)});
    Outcome first = find_alternatives(*served, solver, monitor);

    std::vector<Outcome> all = std::exchange(first.next, {});
    all.insert(all.begin(), first);
    Result result{.status = Status::optimal,
                  .objective = first.cost,
                  .lower_bound = std::min(first.bound.value_or(0), first.cost),
                  .gap = 0,
                  .design = first.design.value()};
    for (const Outcome& one : all) {
      require(!one.stopped_by, "one was left open, with time to spare");
      if (!one.design) continue;
      require_close(std::min(one.bound.value_or(0), one.cost), one.cost, "its proof", 1e-6);
      result.alternatives.push_back({price(problem, *one.design).objective, Status::optimal,
                                     *one.design, std::min(one.bound.value_or(0), one.cost)});
    }
    require_best_designs(problem, result, 1e-6);
  });
}

TEST(Alternatives, AStaleSearchLeavesASmallWorstDistanceToTheTree) {
  constexpr std::size_t sites = 45;
  Random random(4);
  std::vector costs(30, std::vector<double>(sites));
  for (std::vector<double>& row : costs)
    std::ranges::generate(row, [&] { return random.uniform(); });
  Problem problem = problem_of(costs, std::vector(sites, 0.0), std::vector(sites, 0.0), infinity);
  problem.goal = Goal::worst_distance;
  problem.facilities = 3;
  problem.alternatives = 8;
  problem.differ = 2;
  const Result result = solve(problem);

  std::vector<double> radii;
  for (std::size_t a = 0; a < sites; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      for (std::size_t c = 0; c < b; ++c) {
        double& radius = radii.emplace_back(0);
        for (const auto& row : costs) radius = std::max(radius, std::min({row[a], row[b], row[c]}));
      }
    }
  }
  std::ranges::sort(radii);
  ASSERT_EQ(result.alternatives.size(), 8U);
  for (std::size_t k = 0; k < 8; ++k) {
    EXPECT_EQ(result.alternatives[k].status, Status::optimal);
    EXPECT_NEAR(result.alternatives[k].objective, radii[k], 1e-4);
  }
  // Five times what it would take to price every design for each alternative.
  EXPECT_LT(use_of(result, "radius-search").work + use_of(result, "weighting").work,
            8.0 * radii.size() * 30 * 3 * 5);
}

TEST(LocalSearch, GivesUpOnFewerSitesAfterWorkThatDoesNotGrowWithTheProblem) {
  Problem problem = square_problem(1000, 1);
  problem.goal = Goal::fewest_sites;
  problem.reach = 12;
  const Result result = solve(problem, {.method = "local-search"});
  EXPECT_LT(use_of(result, "weighting").work, 6e8);
}

}  // namespace
}  // namespace withstand::test
