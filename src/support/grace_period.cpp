#include "support/grace_period.hpp"

#include <algorithm>

#include "support/cancel.hpp"

namespace withstand {
namespace {

constexpr double grace_seconds = 0.1;
constexpr double grace_share_of_limit = 0.02;
/// Work that has had less is not abandoned, so a busy machine costs a small problem nothing.
constexpr double least_cpu_seconds = 0.2;

}  // namespace

GracePeriod::GracePeriod(Monitor& monitor, double least_seconds)
    : monitor_(monitor), earliest_end_(monitor.seconds() + least_seconds) {}

bool GracePeriod::is_over() {
  if (over_ || !monitor_.is_run_over()) return over_;
  const double now = monitor_.seconds();
  if (end_ == infinity) {
    const bool timed_out = monitor_.stopped_by() == StopReason::time_limit;
    end_ =
        std::max(earliest_end_, now + grace_seconds + (timed_out ? grace_share_of_limit * now : 0));
  }
  if (now >= end_ && std::clock() - cpu_before_ >= least_cpu_seconds * CLOCKS_PER_SEC) over_ = true;
  return over_;
}

bool GracePeriod::allows(const std::function<void()>& work) {
  return runs_to_end([this] { return is_over(); }, work);
}

}  // namespace withstand
