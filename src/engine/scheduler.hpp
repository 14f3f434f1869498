#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/device.hpp"

// Deficit round robin (Shreedhar and Varghese 1996). The tree's work is credited to each device,
// which pays for its own at the rate of its share. Debt is carried over, and unused credit is not.

namespace withstand::engine {

/// What the scheduler's clock shows after so many nodes.
double work_of_tree(const Structure& structure, std::size_t nodes);

/// How many tasks a device runs side by side, after so much work of its own. A short search wastes
/// little on two cores, and a long one fills sixteen.
std::size_t width_after(double work);

class Scheduler {
 public:
  explicit Scheduler(std::vector<std::unique_ptr<Device>> devices = {});

  /// Runs the next device that is due, and returns its bounds, which are yet to be checked. Empty
  /// if it is the tree's turn, or the search is over. No turn starts after a stop. One that runs on
  /// is abandoned when the grace period ends, and what it has offered and proven by then is kept.
  std::optional<std::vector<DomainBound>> next_turn(const TreeState& tree);

 private:
  struct Account {
    std::unique_ptr<Device> device;
    /// In the tree's work.
    double credit = 0;
    bool waits_for_tree = false;
  };

  std::vector<Account> accounts_;
  double clock_ = 0;
  std::size_t next_ = 0;
};

}  // namespace withstand::engine
