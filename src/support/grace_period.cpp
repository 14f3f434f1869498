#include "support/grace_period.hpp"

#include <algorithm>

#include "support/cancel.hpp"

namespace withstand {
namespace {

constexpr double grace_seconds = 0.08;
constexpr double grace_share_of_limit = 0.02;
/// A look at the clock takes as long as the shortest steps.
constexpr unsigned steps_between_looks = 16;

}  // namespace

GracePeriod::GracePeriod(Monitor* monitor, double least_seconds)
    : monitor_(monitor),
      earliest_end_(monitor != nullptr ? monitor->seconds() + least_seconds : 0) {}

bool GracePeriod::is_over() const {
  thread_local unsigned steps = 0;
  if (over_ || ++steps % steps_between_looks != 0 || !monitor_->should_stop()) return over_;
  const double now = monitor_->seconds();
  if (end_ == infinity) {
    const bool timed_out = monitor_->stopped_by() == StopReason::time_limit;
    end_ =
        std::max(earliest_end_, now + grace_seconds + (timed_out ? grace_share_of_limit * now : 0));
  }
  if (now >= end_) over_ = true;
  return over_;
}

bool GracePeriod::allows(const std::function<void()>& work) const {
  if (monitor_ == nullptr) {
    work();
    return true;
  }
  const StopTest* const outer = CancelScope::current();
  if (runs_to_end([&] { return is_over() || (outer != nullptr && (*outer)()); }, work)) return true;
  // If it was the outer test, the caller is abandoned too.
  cancel_point();
  return false;
}

}  // namespace withstand
