#include <atomic>

#include <gtest/gtest.h>

#include "models/registry.hpp"
#include "support/cancel.hpp"
#include "support/grace_period.hpp"
#include "support/platform/parallel.hpp"
#include "tests/support/problems.hpp"

namespace withstand {
namespace {

void work_for_ever() {
  while (true) parallel_for(100, [](std::size_t, std::size_t) {});
}

TEST(GracePeriod, EndsOnlyAfterAStopAndThenForGood) {
  std::atomic<bool> interrupt = false;
  const SolveOptions options{.interrupt = &interrupt};
  Monitor monitor(options);
  const GracePeriod grace(&monitor, 0);
  EXPECT_TRUE(grace.allows([] { parallel_for(1000, [](std::size_t, std::size_t) {}); }));
  interrupt = true;
  EXPECT_FALSE(grace.allows(work_for_ever));
  EXPECT_FALSE(grace.allows([] { ADD_FAILURE() << "it was started"; }));
}

TEST(GracePeriod, PassesOnACancelFromOutside) {
  const SolveOptions options;
  Monitor monitor(options);
  const GracePeriod grace(&monitor, 0);
  std::atomic<bool> started = false;
  EXPECT_FALSE(runs_to_end([&] { return started.load(); },
                           [&] {
                             grace.allows([&] {
                               started = true;
                               work_for_ever();
                             });
                             ADD_FAILURE() << "the caller went on";
                           }));
}

TEST(GracePeriod, ADesignThatIsNotPricedIsInDoubt) {
  for (const Model model : {Model::backup, Model::at_facility}) {
    Problem problem = test::square_problem(40, 1);
    problem.model = model;
    problem.site_costs = problem.costs;
    for (Customer& customer : problem.customers) customer.penalty = 500;
    for (Site& site : problem.sites) site.failure_probability = 0.1;
    const SolveOptions options{.time_limit = 0};
    Monitor monitor(options);
    const auto oracle = definition_of(model).make_oracle(problem, &monitor);
    while (oracle->cost({1, 2, 3}) < oracle->structure().ceiling) {
    }
    EXPECT_LE(oracle->price({1, 2, 3}, {}).least, price(problem, {.open = {1, 2, 3}}).objective);

    const auto search = oracle->make_search(1);
    search->load({1, 2, 3});
    std::vector<double> swaps(3);
    EXPECT_EQ(search->add_change(5, swaps, 0), infinity);
    EXPECT_EQ(swaps, std::vector(3, infinity));
    EXPECT_EQ(search->drop_change(2), infinity);
    EXPECT_TRUE(search->feasible());
    EXPECT_EQ(search->selection(), (engine::Selection{1, 2, 3}));
  }
}

}  // namespace
}  // namespace withstand
