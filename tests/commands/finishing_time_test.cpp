#include <gtest/gtest.h>

#include "withstand/commands.hpp"

namespace withstand {
namespace {

TEST(FinishingTime, IsTakenOnlyFromALargeResultAndLeavesHalfTheLimit) {
  Problem problem{.customers = std::vector<Customer>(1000),
                  .sites = std::vector(100, Site{.failure_probability = 0.05})};
  const auto left_of = [&](double limit, ListOutputs outputs, const WriteOptions& writing = {}) {
    return *leaving_time_to_finish({.time_limit = limit}, problem, outputs, writing).time_limit;
  };
  EXPECT_EQ(left_of(1, {true, true}), 1);
  problem.customers.resize(300'000);
  EXPECT_EQ(left_of(10, {}), 10);
  EXPECT_LT(left_of(10, {.json = true}), 10);
  EXPECT_LT(left_of(10, {true, true}), left_of(10, {.json = true}));
  EXPECT_EQ(left_of(10, {true, true}, {.lists = 0}), 10);
  EXPECT_EQ(left_of(1, {true, true}), 0.5);
  EXPECT_FALSE(leaving_time_to_finish({}, problem, {true, true}, {}).time_limit);
}

}  // namespace
}  // namespace withstand
