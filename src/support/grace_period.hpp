#pragma once

#include <atomic>
#include <functional>

#include "support/monitor.hpp"

namespace withstand {

/// The moment that a search's steps get after a stop. Most end well within it, and lose nothing.
/// With thousands of open sites, pricing one design can take seconds, and is then abandoned.
class GracePeriod {
 public:
  /// Without a monitor it never ends. Otherwise not within `least_seconds` from now.
  GracePeriod(Monitor* monitor, double least_seconds);

  /// Runs `work` as runs_to_end() does, and returns false if it was abandoned. From then on all
  /// work is. Safe on any thread.
  bool allows(const std::function<void()>& work) const;

 private:
  bool is_over() const;

  Monitor* monitor_;
  double earliest_end_;
  /// In the monitor's seconds. Infinite until a stop is noticed.
  mutable std::atomic<double> end_ = infinity;
  mutable std::atomic<bool> over_ = false;
};

}  // namespace withstand
