#pragma once

#include <cstddef>
#include <functional>

// For work that has nothing to show until it is done, such as reading or a stress test. A search,
// which has its best design so far, asks a Monitor instead.

namespace withstand {

/// Called often, and from several threads.
using StopTest = std::function<bool()>;

/// Runs `work`, but abandons it and returns false once `stop` is true. That is asked at each index
/// of a parallel_for(), and at each cancel_point().
bool runs_to_end(const StopTest& stop, const std::function<void()>& work);

/// Does nothing outside runs_to_end().
void cancel_point();

/// For a loop whose steps are too short to ask at each.
inline void cancel_point(std::size_t step) {
  if (step % 1024 == 0) cancel_point();
}

/// While it lives, this thread's cancel points ask `stop`, which may be null.
class CancelScope {
 public:
  explicit CancelScope(const StopTest* stop);
  CancelScope(const CancelScope&) = delete;
  CancelScope& operator=(const CancelScope&) = delete;
  ~CancelScope();

  static const StopTest* current();

 private:
  const StopTest* outer_;
};

}  // namespace withstand
