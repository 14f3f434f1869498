#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

// Stops that fall at a counted point of the work, and never by a clock.

namespace withstand::test {

/// Sets an interrupt flag at the Nth cancel point.
class CountedStop {
 public:
  explicit CountedStop(std::size_t point) : point_(point) {}

  const std::atomic<bool>* flag() const { return &flag_; }
  /// How many it has seen.
  std::size_t points() const { return points_; }

  /// The work goes on, and may heed the flag.
  void interrupt(const std::function<void()>& work) { run(work, false); }
  /// The work is abandoned there too, as if the grace period were over at once.
  void abandon(const std::function<void()>& work) { run(work, true); }

 private:
  void run(const std::function<void()>& work, bool abandons);

  std::size_t point_;
  std::atomic<std::size_t> points_ = 0;
  std::atomic<bool> flag_ = false;
};

}  // namespace withstand::test
