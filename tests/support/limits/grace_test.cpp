#include <atomic>

#include <gtest/gtest.h>

#include "support/cancel.hpp"
#include "support/grace_period.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

void work_for_ever() {
  while (true) parallel_for(100, [](std::size_t, std::size_t) {});
}

TEST(GracePeriod, EndsOnlyAfterAStopAndThenForGood) {
  std::atomic<bool> interrupt = false;
  Monitor monitor({.interrupt = &interrupt});
  GracePeriod grace(monitor, 0);
  EXPECT_TRUE(grace.allows([] { parallel_for(1000, [](std::size_t, std::size_t) {}); }));
  interrupt = true;
  EXPECT_FALSE(grace.allows(work_for_ever));
  EXPECT_FALSE(grace.allows([] { ADD_FAILURE() << "it was started"; }));
}

TEST(GracePeriod, PassesOnACancelFromOutsideThoughTheWorkHasCaughtIt) {
  Monitor monitor;
  GracePeriod grace(monitor, 0);
  std::atomic<bool> started = false;
  bool has_saved = false;
  EXPECT_FALSE(runs_to_end([&] { return started.load(); },
                           [&] {
                             grace.allows([&] {
                               started = true;
                               has_saved = !completes(work_for_ever);
                             });
                             ADD_FAILURE() << "the caller went on";
                           }));
  EXPECT_TRUE(has_saved);
}

}  // namespace
}  // namespace withstand
