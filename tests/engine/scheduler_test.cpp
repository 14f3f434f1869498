#include "engine/scheduler.hpp"

#include <atomic>

#include <gtest/gtest.h>

#include "engine/tree/cutoff.hpp"
#include "models/registry.hpp"
#include "tests/support/problems.hpp"

namespace withstand::engine {
namespace {

/// Always wants more, in turns of one length.
class Steady final : public Device {
 public:
  Steady(std::string_view name, double share, double length)
      : name_(name), share_(share), length_(length) {}
  std::string_view name() const override { return name_; }
  double share(const TreeState& /*tree*/) const override { return share_; }
  bool run(Turn& turn) override {
    turn.work = length_;
    return true;
  }

 private:
  std::string_view name_;
  double share_;
  double length_;
};

/// After a tree of 100 steps, each of work 1,000.
std::vector<DeviceUse> uses_with(const SolveOptions& options) {
  const Problem problem = test::square_problem(3, 1);
  const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
  Monitor monitor(options);
  Incumbent incumbent(*oracle, monitor);
  const Cutoff cutoff(oracle->structure(), incumbent, 0);
  std::vector<std::unique_ptr<Device>> devices;
  devices.push_back(std::make_unique<Steady>("idle", 1, 0));
  devices.push_back(std::make_unique<Steady>("long", 0.5, 7000));
  devices.push_back(std::make_unique<Steady>("short", 3, 10));
  devices.push_back(std::make_unique<Steady>("unwilling", 0, 10));
  Scheduler scheduler(std::move(devices));
  for (int step = 1; step <= 100; ++step) {
    while (scheduler.next_turn(
        {oracle->structure(), incumbent, cutoff, monitor, 1, 0, 0, 1000.0 * step})) {
    }
  }
  return monitor.devices().uses();
}

TEST(Scheduler, EachDeviceGetsItsShareToWithinATurn) {
  const std::vector<DeviceUse> uses = uses_with({});
  ASSERT_EQ(uses.size(), 3U);
  EXPECT_EQ(uses[0].turns, 100U);
  EXPECT_NEAR(uses[1].work, 50'000, 7000);
  EXPECT_NEAR(uses[2].work, 300'000, 10);
}

TEST(Scheduler, NoTurnIsGivenToADeviceThatIsOffOrAfterAStop) {
  EXPECT_EQ(uses_with({.devices_off = {"idle", "short"}}).size(), 1U);
  const std::atomic<bool> interrupt = true;
  EXPECT_TRUE(uses_with({.interrupt = &interrupt}).empty());
}

TEST(Scheduler, WidthsGrowFromTwoToSixteen) {
  EXPECT_EQ(width_after(0), 2U);
  EXPECT_EQ(width_after(1e15), 16U);
}

}  // namespace
}  // namespace withstand::engine
