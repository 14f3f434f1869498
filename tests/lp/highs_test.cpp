#include "lp/highs.hpp"

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <memory>
#include <thread>

#include <gtest/gtest.h>
#include <interfaces/highs_c_api.h>

#include "tests/support/enumeration.hpp"
#include "tests/support/problems.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

/// Runs an instance of the caller's own, on min x with x from 1 to 2.
bool callers_highs_solves(const lp::Handle& highs, int threads) {
  Highs_setBoolOptionValue(highs.get(), "output_flag", 0);
  Highs_setIntOptionValue(highs.get(), "threads", threads);
  Highs_addCol(highs.get(), 1, 1, 2, 0, nullptr, nullptr);
  return Highs_run(highs.get()) == kHighsStatusOk;
}

double least_by_simplex(lp::Simplex& simplex) {
  lp::Vectors columns;
  columns.add(3, 4, {});
  simplex.add_columns(std::vector{1.0}, columns);
  const SolveOptions options;
  Monitor monitor(options);
  return simplex.solve(monitor) ? simplex.values()[0] : infinity;
}

TEST(CallersHighs, WithOtherThreadsDoesNotBreakAMethod) {
  const lp::Handle own(Highs_create(), Highs_destroy);
  const Problem problem = covering_problem(8, 5, 0.2, 1);
  for (const char* method : {"mip", "search-and-cut", "lagrangian"}) {
    ASSERT_TRUE(callers_highs_solves(own, 3));
    const Result result = solve(problem, {.method = method});
    EXPECT_EQ(result.status, Status::optimal) << method;
    EXPECT_NEAR(result.objective, backup_optimum(problem), 1e-4 * result.objective) << method;
  }
  ASSERT_TRUE(callers_highs_solves(own, 3));
  lp::Simplex simplex(1e-9);
  EXPECT_EQ(least_by_simplex(simplex), 3);
}

TEST(CallersHighs, MayChooseItsThreadsAfterOursHasRun) {
  lp::Simplex simplex(1e-9);
  ASSERT_EQ(least_by_simplex(simplex), 3);
  EXPECT_TRUE(callers_highs_solves(lp::Handle(Highs_create(), Highs_destroy), 3));
}

/// Interrupts a job that, like presolve, takes no notice. It ends when `released` is set.
bool run_deaf_job(const std::shared_ptr<std::atomic<bool>>& released) {
  const auto interrupt = std::make_shared<std::atomic<bool>>(false);
  const SolveOptions options{.interrupt = interrupt.get()};
  Monitor monitor(options);
  return lp::SolverThread().run(
      [interrupt, released](void*, const std::atomic<bool>&) {
        *interrupt = true;
        while (!*released) std::this_thread::sleep_for(std::chrono::milliseconds(1));
      },
      monitor);
}

TEST(SolverThread, LeavesBehindAJobThatIgnoresTheStop) {
  const auto released = std::make_shared<std::atomic<bool>>(false);
  EXPECT_FALSE(run_deaf_job(released));
  *released = true;
}

#ifdef __GLIBC__
TEST(SolverThread, TheProcessExitsInGoodOrderWhileAJobIsStillRunning) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto leave = [] {
    std::atexit([] { std::fputs("the program's own handler", stderr); });
    run_deaf_job(std::make_shared<std::atomic<bool>>(false));
    std::exit(7);
  };
  EXPECT_EXIT(leave(), testing::ExitedWithCode(7), "own handler");
}
#endif

/// Each of a ring's points must be covered by itself or one of the next two.
bool interior_point_solves_a_ring(bool is_interrupted) {
  constexpr int points = 50;
  lp::Simplex simplex(1e-9);
  lp::Vectors columns, rows;
  for (int k = 0; k < points; ++k) {
    columns.add(0, 1, {});
    rows.add(1, infinity,
             std::vector<lp::Term>{{k, 1}, {(k + 1) % points, 1}, {(k + 2) % points, 1}});
  }
  simplex.add_columns(std::vector(points, 1.0), columns);
  simplex.add_rows(rows);
  const std::atomic<bool> interrupt = is_interrupted;
  Monitor monitor({.interrupt = &interrupt});
  return simplex.solve_afresh(monitor);
}

TEST(Simplex, TheInteriorPointMethodHeedsAStop) {
  EXPECT_TRUE(interior_point_solves_a_ring(false));
  EXPECT_FALSE(interior_point_solves_a_ring(true));
}

TEST(Mip, ProgressComesOnTheCallersThreadAndCanStopIt) {
  std::atomic<bool> interrupt = false;
  const auto watch = [&, caller = std::this_thread::get_id()](const Progress&) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    interrupt = true;
  };
  const Problem problem = covering_problem(80, 50, 0.3, 1);
  const Result result =
      solve(problem, {.method = "mip", .interrupt = &interrupt, .on_progress = watch});
  EXPECT_EQ(result.stopped_by, StopReason::interrupt);
  EXPECT_EQ(result.status, Status::feasible);
}

}  // namespace
}  // namespace withstand::test
