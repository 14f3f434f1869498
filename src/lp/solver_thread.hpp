#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "support/monitor.hpp"
#include "support/platform/thread.hpp"

namespace withstand::lp {

using Handle = std::unique_ptr<void, void (*)(void*)>;

/// An instance of HiGHS on a thread of its own, for two reasons. HiGHS keeps one scheduler for each
/// thread and refuses to resize it, so it must not meet the caller's. And it cannot be stopped
/// during presolve, so a stop may have to leave it behind.
class SolverThread {
 public:
  /// It must own all that it touches, and should return soon once `cancelled` is set.
  using Job = std::function<void(void* highs, const std::atomic<bool>& cancelled)>;

  SolverThread();
  /// Does not wait for a job.
  ~SolverThread();
  SolverThread(const SolverThread&) = delete;
  SolverThread& operator=(const SolverThread&) = delete;

  /// Waits for the job, and throws what it throws. `meanwhile` is called now and then on this
  /// thread. False if the monitor said stop and the job was left behind; none runs after that.
  bool run(Job job, Monitor& monitor, const std::function<void()>& meanwhile = {});

 private:
  struct Shared;
  static void serve(Shared& shared);

  std::shared_ptr<Shared> shared_;
  Thread thread_;
  bool busy_ = false;
};

}  // namespace withstand::lp
