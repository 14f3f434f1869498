#include "support/cancel.hpp"

#include <atomic>

#include <gtest/gtest.h>

#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

TEST(Cancel, EndsNestedLoopsOnEveryThreadAndNothingAfter) {
  std::atomic<int> steps = 0;
  const auto work = [&] {
    with_threads({}, [&] {
      parallel_for(100, [&](std::size_t, std::size_t) {
        parallel_for(100, [&](std::size_t, std::size_t) { ++steps; });
      });
    });
  };
  EXPECT_FALSE(runs_to_end([&] { return steps >= 250; }, work));
  EXPECT_LE(steps, 250 + worker_count());
  steps = 0;
  work();
  EXPECT_TRUE(runs_to_end([] { return false; }, work));
  EXPECT_EQ(steps, 20'000);
}

}  // namespace
}  // namespace withstand
