// A program written against release f7db572, which calls every public function that it added. It is
// never edited to suit a change.

#include <algorithm>
#include <atomic>
#include <chrono>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include <gtest/gtest.h>
#include <unistd.h>

#include "withstand/account.hpp"
#include "withstand/commands.hpp"
#include "withstand/serve.hpp"
#include "withstand/site_changes.hpp"
#include "withstand/withstand.hpp"

namespace {

using namespace withstand;

/// Three towns on a line, at 0, 10 and 30.
InputOptions three_towns() {
  return {{"towns.csv", std::make_shared<const std::string>(
                            "id,x,y,demand,fixed_cost,failure_prob,penalty,capacity\n"
                            "a,0,0,1,5,0.1,100,2\nb,10,0,2,6,0.1,100,2\nc,30,0,4,7,0.1,100,2\n")}};
}

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

void set_option(const std::vector<Option>& options, const std::string& name,
                const std::string& value) {
  const auto found = std::ranges::find(options, name, &Option::name);
  ASSERT_NE(found, options.end()) << name;
  found->set(value);
}

TEST(SecondReleaseApi, Defaults) {
  EXPECT_EQ(Problem().goal, Goal::cost);
  EXPECT_EQ(Problem().alternatives, 1U);
  EXPECT_EQ(Problem().differ, 1U);
  EXPECT_EQ(Problem().correlation, 0);
  EXPECT_EQ(InputOptions().goal, Goal::cost);
  EXPECT_EQ(PlannerOptions().patience, 120);
  EXPECT_EQ(PageReply().status, 200);
  EXPECT_EQ(most_study_bytes, 200'000'000U);
  EXPECT_EQ(name_of(Goal::fewest_sites), "fewest-sites");
  EXPECT_EQ(name_of(Model::capacitated), "capacitated");
}

TEST(SecondReleaseApi, UnitCosts) {
  const std::vector<Point> points{{0, 0}, {3, 4}};
  const UnitCosts costs = UnitCosts::euclidean(points, points, 2);
  EXPECT_EQ(costs.distance(0, 1), 5);
  EXPECT_EQ(costs.at_rate(3)(0, 1), 15);
  EXPECT_TRUE(costs.all_finite());
  EXPECT_EQ(costs.within(4)(0, 1), infinity);
  const std::vector<std::uint32_t> columns{1};
  std::vector<double> ranks(1);
  costs.row_ranks(0, columns, ranks);
  EXPECT_EQ(costs.distance_of_rank(ranks[0]), 5);
}

TEST(SecondReleaseApi, EachGoalKeepsItsValueInAPartOfTheCosts) {
  const auto solved = [](Goal goal, std::optional<double> reach, std::optional<std::size_t> count) {
    InputOptions input = three_towns();
    input.goal = goal;
    input.reach = reach;
    input.facilities = count;
    const Result result = solve(read_problem(input));
    EXPECT_EQ(result.goal, goal);
    EXPECT_EQ(result.costs.total(), result.objective);
    return result;
  };
  // With c alone, a and b are never covered, and c is not while it is down.
  EXPECT_NEAR(solved(Goal::coverage, 10, 1).costs.penalty, 3 + (0.1 * 4), 1e-9);
  EXPECT_EQ(solved(Goal::fewest_sites, 10, {}).costs.fixed, 2);
  EXPECT_EQ(solved(Goal::worst_distance, {}, 1).costs.transport, 20);
}

TEST(SecondReleaseApi, RulesAndCapacities) {
  Problem problem = read_problem(three_towns());
  problem.budget = 11;
  EXPECT_EQ(building_cost(problem, {{0, 2}}), 12);
  EXPECT_EQ(broken_rules(problem, {{0, 2}}).size(), 1U);
  EXPECT_TRUE(capacity_warning(problem, solve(problem)));
  problem.model = Model::capacitated;
  problem.alternatives = 2;
  const Result result = solve(problem);
  EXPECT_EQ(result.capacity_use.size(), result.design.open.size());
  EXPECT_EQ(result.alternatives.size(), 2U);
}

TEST(SecondReleaseApi, ChecksAndChangesTheInput) {
  const std::atomic<bool> interrupt = false;
  const InputAccount account = check_input(three_towns(), &interrupt);
  EXPECT_EQ(account.demand, check_input(three_towns()).demand);
  EXPECT_TRUE(mentions(summary(account), "towns.csv"));
  EXPECT_TRUE(mentions(to_json(account), "\"tables\""));

  SiteChanges changes{.add = {{"d", {{"x", 5}, {"y", 0}}}}};
  set_option(options_of(changes), "ban", "a");
  const Problem problem = read_problem(three_towns(), {}, &interrupt);
  const Problem changed = with_changes(problem, three_towns(), changes);
  EXPECT_EQ(changed.sites.at(0).status, SiteStatus::closed);
  EXPECT_EQ(with_changes(problem, three_towns(), changes, NoteHandler()).sites.size(), 4U);
}

TEST(SecondReleaseApi, OptionsOfACommand) {
  CommandOptions asked("solve");
  set_option(options_of(asked), "threads", "1");
  EXPECT_EQ(asked.whole_writing().threads, 1U);
  EXPECT_EQ(asked.whole_estimate().search.threads, 1U);

  const SolveOptions search{.time_limit = 100, .started = std::chrono::steady_clock::now()};
  const Problem problem = read_problem(three_towns());
  EXPECT_LE(leaving_time_to_finish(search, problem, {true, true}, {}).time_limit, 100);
  EXPECT_LT(leaving_time(search, {}, true).time_limit, 100);
}

TEST(SecondReleaseApi, Streams) {
  const Problem problem = read_problem(three_towns());
  const Result result = solve(problem);
  const Evaluation evaluation = evaluate(problem, result, {.outcomes = 100});
  std::string text;
  const TextSink sink = [&](std::string_view part) { text += part; };
  write_json(sink, problem, result);
  EXPECT_EQ(text, to_json(problem, result));
  write_json(sink, problem, evaluation, {.lists = 1});
  EXPECT_TRUE(mentions(text, "\"stress\""));

  EXPECT_EQ(gathered(result_streams("o", problem, result)).at(0).contents,
            to_json(problem, result));
  EXPECT_FALSE(result_streams("o", problem, evaluation, {}).empty());
  EXPECT_FALSE(result_streams("o", problem, frontier(problem), {}).empty());
  const InputOptions numbers{.demand = 1e4, .penalty = 1e3, .fixed_cost = 2e4};
  EXPECT_FALSE(result_streams("o", estimate({.input = numbers, .area = 25e4}), {}).empty());

  const auto file = std::filesystem::temp_directory_path() / ("stream" + std::to_string(getpid()));
  write_streams({streamed({file, "abc"})});
  EXPECT_EQ(std::filesystem::file_size(file), 3U);
  std::filesystem::remove(file);
}

TEST(SecondReleaseApi, ThePages) {
  ASSERT_TRUE(has_report());
  const Problem problem = read_problem(three_towns());
  const NoteHandler ignore = [](const std::string&) {};
  EXPECT_TRUE(mentions(to_html(problem, Evaluation{solve(problem)}, {}, {}, ignore), "</html>"));

  Planner planner({}, {.patience = 5, .on_note = ignore});
  planner.start();
  const PageReply page = planner.answer({"GET", ""});
  planner.close();
  EXPECT_EQ(page.status, 200);
  EXPECT_TRUE(mentions(*page.body, "</html>"));
  EXPECT_GT(most_request_bytes("question"), 0U);
}

}  // namespace
