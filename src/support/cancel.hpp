#pragma once

#include <cstddef>
#include <functional>

// Ends work from outside, by unwinding it at its next cancel point. Every parallel_for() has those.

namespace withstand {

/// Called often, and from several threads.
using StopTest = std::function<bool()>;

/// Runs `work`, but abandons it and returns false once `stop` is true, which must then stay so. If
/// it is an outer call's test that says stop, the caller is abandoned too.
bool runs_to_end(const StopTest& stop, const std::function<void()>& work);

/// For a caller with something to save: false if a runs_to_end() around it has abandoned `work`.
/// The caller goes on until its next cancel point.
bool completes(const std::function<void()>& work);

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
