#pragma once

#include <atomic>
#include <ctime>
#include <functional>

#include "support/monitor.hpp"

namespace withstand {

/// The moment that a search gets after a stop. Most steps ask the monitor and end well within it.
/// Any other is abandoned at its next cancel point.
class GracePeriod {
 public:
  /// It does not end within `least_seconds` from now.
  GracePeriod(Monitor& monitor, double least_seconds);

  /// Runs `work` as runs_to_end() does, and returns false if it was abandoned. From then on all
  /// work is.
  bool allows(const std::function<void()>& work);

 private:
  /// Safe on any thread.
  bool is_over();

  Monitor& monitor_;
  double earliest_end_;
  std::clock_t cpu_before_ = std::clock();
  /// In the monitor's seconds. Infinite until a stop is noticed.
  std::atomic<double> end_ = infinity;
  std::atomic<bool> over_ = false;
};

}  // namespace withstand
