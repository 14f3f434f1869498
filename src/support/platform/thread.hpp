#pragma once

#include <functional>
#include <thread>

// Threads with a job of their own. Loops are shared out by parallel.hpp.

namespace withstand {

/// Waits for its work when it is destroyed, unless it was left behind.
class Thread {
 public:
  explicit Thread(std::function<void()> work);
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread();

  /// The work must then own all that it touches.
  void leave_behind();

 private:
  std::thread thread_;
};

/// Waits for `work`, and throws what it throws. `meanwhile` is called on this thread, ten times a
/// second.
void run_on_own_thread(const std::function<void()>& work,
                       const std::function<void()>& meanwhile = {});

}  // namespace withstand
