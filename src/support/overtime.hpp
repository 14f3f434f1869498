#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>

#include "withstand/solve.hpp"

namespace withstand {

/// The seconds that work may go on after a time limit.
double overtime_after(double limit);

/// The clock of what follows a search. That may run a little past the time limit or an interrupt,
/// so that a small problem loses nothing to either.
class Overtime {
 public:
  explicit Overtime(const SolveOptions& options);

  /// Runs `work` as runs_to_end() does. Returns why it was abandoned, if it was.
  std::optional<StopReason> run(const std::function<void()>& work);

  /// For work that can end early with something to show. Safe on any thread.
  std::optional<StopReason> reason_to_stop();

 private:
  std::chrono::steady_clock::time_point started_;
  const std::atomic<bool>* interrupt_;
  /// In seconds from the start.
  double time_ends_;
  std::atomic<double> interrupt_ends_ = infinity;
};

}  // namespace withstand
