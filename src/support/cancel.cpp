#include "support/cancel.hpp"

#include <exception>
#include <utility>

namespace withstand {
namespace {

/// Not an Error, so that no handler on the way takes it for a fault of the input.
class Cancelled : public std::exception {};

thread_local const StopTest* thread_stop = nullptr;

}  // namespace

CancelScope::CancelScope(const StopTest* stop) : outer_(std::exchange(thread_stop, stop)) {}
CancelScope::~CancelScope() { thread_stop = outer_; }
const StopTest* CancelScope::current() { return thread_stop; }

void cancel_point() {
  if (thread_stop != nullptr && (*thread_stop)()) throw Cancelled();
}

bool completes(const std::function<void()>& work) {
  try {
    work();
  } catch (const Cancelled&) {
    return false;
  }
  return true;
}

bool runs_to_end(const StopTest& stop, const std::function<void()>& work) {
  const StopTest* const outer = thread_stop;
  const StopTest either = [&] { return stop() || (*outer)(); };
  const bool ended = completes([&] {
    const CancelScope scope(outer != nullptr ? &either : &stop);
    cancel_point();
    work();
  });
  // The work may have caught the outer cancel itself.
  cancel_point();
  return ended;
}

}  // namespace withstand
