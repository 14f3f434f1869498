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

bool runs_to_end(const StopTest& stop, const std::function<void()>& work) {
  const CancelScope scope(&stop);
  try {
    cancel_point();
    work();
  } catch (const Cancelled&) {
    return false;
  }
  return true;
}

}  // namespace withstand
