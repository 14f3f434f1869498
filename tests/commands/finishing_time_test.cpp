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
  EXPECT_NEAR(left_of(1, {true, true}), 0.2, 1e-12);
  EXPECT_FALSE(leaving_time_to_finish({}, problem, {true, true}, {}).time_limit);
}

TEST(FinishingTime, AllowsForTheLongListsInsideWideHazardsOnly) {
  const auto left_under = [](std::size_t struck) {
    Problem problem{.customers = std::vector<Customer>(20'000), .sites = std::vector<Site>(4000)};
    problem.facilities = 3000;
    Scenario hazard{.probability = 0.001};
    for (std::size_t site = 0; site < struck; ++site) hazard.sites.push_back({site, 1});
    problem.hazards.assign(50, hazard);
    return *leaving_time_to_finish({.time_limit = 10}, problem, {}, {}).time_limit;
  };
  EXPECT_EQ(left_under(10), 10);
  EXPECT_LT(left_under(3000), 8);
}

}  // namespace
}  // namespace withstand
