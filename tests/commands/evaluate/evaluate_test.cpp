#include "withstand/evaluate.hpp"

#include <atomic>

#include <gtest/gtest.h>

#include "tests/commands/evaluate/stress_checks.hpp"
#include "tests/support/hazards.hpp"
#include "tests/support/problems.hpp"
#include "withstand/error.hpp"

namespace withstand::test {
namespace {

TEST(Stress, OfTheBackupModelAgreesWithEveryOutcome) {
  for_all(400, [] {
    const Problem problem = one_in(3) ? draw_hazard_problem() : draw_problem();
    require_sound_stress(problem, price(problem, draw_design(problem)));
  });
}

TEST(Stress, FindsTheWorstSetsAmongManySitesWithFewNeighbours) {
  for_all(30, [] {
    Problem problem = covering_problem(draw(2, 25), 11, 0.3, draw(1, 1000));
    if (one_in(2)) problem.levels = draw(1, 3);
    const Result result = price(problem, {.open = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}});
    const Stress stress = *evaluate(problem, result, {.outcomes = 0}).stress;
    require_worst(problem, result, &Outage::sites, stress.single_failures, stress.worst_failures);
  });
}

TEST(Stress, AScenarioCostsWhatItWouldIfItWereCertain) {
  for_all(300, [] {
    const Problem problem = draw_hazard_problem();
    const Result result = price(problem, draw_design(problem));
    const Stress stress = *evaluate(problem, result, {.outcomes = 0}).stress;
    Problem certain = problem;
    certain.hazards.clear();
    require_close(result.costs.fixed + stress.ordinary_state->cost,
                  hazard_cost(certain, result.design.open), "the ordinary state");
    for (std::size_t k = 0; k < problem.hazards.size(); ++k) {
      certain.hazards = {{.probability = 1, .sites = problem.hazards[k].sites}};
      require_close(result.costs.fixed + stress.scenarios[k].cost,
                    hazard_cost(certain, result.design.open), "a scenario");
    }
  });
}

/// The whole cost is 31, 40 or 130, with the probabilities 0.9, 0.08 and 0.02.
Problem two_sites() { return problem_of({{1, 10}}, {10, 20}, {0.1, 0.2}, 100); }

TEST(Simulation, GivesTheTailOfAKnownDistribution) {
  const Problem problem = two_sites();
  const Simulation sample = *evaluate(problem, price(problem, {.open = {0, 1}})).stress->simulation;
  EXPECT_NEAR(sample.mean, 33.7, 4 * sample.standard_error);
  EXPECT_NEAR(sample.standard_error, std::sqrt(195.21 / 100'000), 2e-3);
  EXPECT_NEAR(sample.mean_high - sample.mean_low, 3.92 * sample.standard_error, 1e-4);
  EXPECT_EQ(sample.median, 31);
  EXPECT_EQ(sample.percentile_95, 40);
  EXPECT_EQ(sample.percentile_99, 130);
  EXPECT_NEAR(sample.mean_of_worst_5_percent, 0.6 * 40 + 0.4 * 130, 3);
  EXPECT_NEAR(sample.outcomes_with_unserved_demand, 2000, 180);
  std::size_t binned = 0;
  for (const HistogramBin& bin : sample.histogram) binned += bin.outcomes;
  EXPECT_EQ(binned, 100'000U);
}

TEST(Simulation, ItsIntervalHoldsTheExactCostNineteenTimesInTwenty) {
  Problem problem = covering_problem(20, 6, 0.3, 3);
  problem.levels = 2;
  problem.hazards = {{"storm", 0.2, {{0, 1}, {1, 0.7}}}, {"flood", 0.1, {{2, 0.9}, {3, 0}}}};
  const Result result = price(problem, {.open = {0, 1, 2, 3, 5}});
  int held = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Simulation sample =
        *evaluate(problem, result, {.outcomes = 5000}, {.threads = 1, .seed = seed})
             .stress->simulation;
    held += sample.mean_low <= result.objective && result.objective <= sample.mean_high ? 1 : 0;
  }
  EXPECT_NEAR(held, 380, 14);
}

TEST(Simulation, SaysWhenFailuresAreTooRareForItsInterval) {
  const Problem problem = problem_of({{1}}, {0}, {1e-9}, 1e9);
  const Simulation sample = *evaluate(problem, price(problem, {.open = {0}})).stress->simulation;
  EXPECT_EQ(sample.mean_high, 1);
  EXPECT_NEAR(sample.undersampled_cost, 1, 1e-6);
}

TEST(Simulation, IsLeftOutWhenItIsStopped) {
  const Problem problem = two_sites();
  const Result result = price(problem, {.open = {0, 1}});
  const std::atomic<bool> interrupt = true;
  const Stress stress = *evaluate(problem, result, {}, {.interrupt = &interrupt}).stress;
  EXPECT_FALSE(stress.simulation);
  EXPECT_EQ(stress.simulation_stopped_by, StopReason::interrupt);
  EXPECT_EQ(stress.single_failures[0].cost, 10);
  EXPECT_EQ(evaluate(problem, result, {}, {.time_limit = 0}).stress->simulation_stopped_by,
            StopReason::time_limit);
}

TEST(Evaluation, LeavesOutAndNamesWhatTheSharedLimitHasNoTimeFor) {
  const Problem problem = two_sites();
  const Result result = price(problem, {.open = {0, 1}});
  const auto an_hour_ago = std::chrono::steady_clock::now() - std::chrono::hours(1);
  const auto within = [&](double seconds) {
    return evaluate(problem, result, {.compare = true},
                    {.time_limit = seconds, .started = an_hour_ago});
  };
  const Evaluation late = within(600);
  EXPECT_FALSE(late.stress);
  EXPECT_TRUE(late.comparison.empty());
  EXPECT_EQ(late.stress_stopped_by, StopReason::time_limit);
  EXPECT_EQ(late.comparison_stopped_by, StopReason::time_limit);
  EXPECT_EQ(late.result.objective, result.objective);
  for (const char* part : {"stress test", "comparison"}) {
    EXPECT_NE(summary(problem, late).find(std::string(part) + " did not finish (time limit"),
              std::string::npos);
  }
  const Evaluation in_time = within(36'000);
  EXPECT_TRUE(in_time.stress->simulation);
  EXPECT_EQ(in_time.comparison.at(0).result.status, Status::optimal);
  EXPECT_FALSE(in_time.stress_stopped_by || in_time.comparison_stopped_by);
}

TEST(Evaluation, IsLeftAShareOfTheTimeLimit) {
  const auto searched = [](const EvaluateOptions& options, bool for_report) {
    return *leaving_time({.time_limit = 10}, options, for_report).time_limit;
  };
  EXPECT_EQ(searched({.stress = false}, false), 10);
  EXPECT_DOUBLE_EQ(searched({.stress = false}, true), 8);
  EXPECT_DOUBLE_EQ(searched({.stress = false, .compare = true}, false), 7);
  EXPECT_DOUBLE_EQ(searched({.compare = true}, true), 5);
  EXPECT_FALSE(leaving_time({}, {.compare = true}, true).time_limit);
}

TEST(Comparison, PricesTheOptimaOfOtherAssumptionsUnderTheTrueScenarios) {
  Problem problem = problem_of({{0, 1, 20}}, {1, 1, 5}, {0, 0, 0.1}, 1000);
  problem.hazards = {{"storm", 0.05, {{0, 1}, {1, 1}}}};
  const Evaluation evaluation =
      evaluate(problem, solve(problem), {.stress = false, .compare = true});
  const double best = 6 + 0.05 * (0.9 * 20 + 0.1 * 1000);
  EXPECT_NEAR(evaluation.result.objective, best, 1e-9);
  ASSERT_EQ(evaluation.comparison.size(), 2U);
  const Alternative& ignoring = evaluation.comparison[0];
  EXPECT_EQ(ignoring.result.design.open, (Sites{0}));
  EXPECT_NEAR(ignoring.assumed_cost, 1, 1e-9);
  EXPECT_NEAR(ignoring.saving, 51 - best, 1e-9);
  const Alternative& independent = evaluation.comparison[1];
  EXPECT_EQ(independent.result.design.open, (Sites{0, 1}));
  EXPECT_NEAR(independent.assumed_cost, 2 + 0.05 * (0.95 + 0.05 * 1000), 1e-9);
  EXPECT_NEAR(independent.result.objective, 52, 1e-9);
}

TEST(Comparison, SaysSoIfAnotherAssumptionBeatsAnUnprovenDesign) {
  const Problem problem = problem_of({{1, 10}}, {1, 1}, {0.01, 0.01}, 20);
  Result poor = price(problem, {.open = {1}});
  poor.method = "local-search";
  const std::string text = summary(problem, evaluate(problem, poor, {.compare = true}));
  EXPECT_NE(text.find("the one ignoring failures costs 8.91 less"), std::string::npos) << text;
}

TEST(Impact, RefusesASiteThatIsNotOpenAndAResultOfAnotherProblem) {
  const Problem problem = two_sites();
  const Result result = price(problem, {.open = {0}});
  EXPECT_THROW(impact_of(problem, result, {.sites = {1}}), InputError);
  EXPECT_THROW(impact_of(problem, result, {.links = {0}}), InputError);
  EXPECT_THROW(evaluate(covering_problem(5, 3, 0.1, 1), result), InputError);
}

}  // namespace
}  // namespace withstand::test
