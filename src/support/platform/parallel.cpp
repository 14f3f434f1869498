#include "support/platform/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "support/cancel.hpp"
#include "support/platform/cgroups.hpp"

namespace withstand {
namespace {

/// A cancel point may look at the clock, so a long loop has about so many,
constexpr std::size_t cancel_points_in_a_loop = 128;
/// but one for at most so many indices.
constexpr std::size_t longest_stride = 32;

/// Whether this thread works for with_threads(). Elsewhere TBB would take every core.
thread_local bool threads_chosen = false;

class ChosenThreads {
 public:
  ChosenThreads() : before_(std::exchange(threads_chosen, true)) {}
  ChosenThreads(const ChosenThreads&) = delete;
  ChosenThreads& operator=(const ChosenThreads&) = delete;
  ~ChosenThreads() { threads_chosen = before_; }

 private:
  bool before_;
};

std::optional<double> cpu_quota() {
  static const std::optional<double> quota = group_limits().cores;
  return quota;
}

}  // namespace

std::size_t thread_count(std::optional<std::size_t> asked, std::size_t cores,
                         std::optional<double> quota) {
  if (asked) return std::min(*asked, cores);
  return static_cast<std::size_t>(std::min<double>(cores, std::ceil(quota.value_or(cores))));
}

void with_threads(std::optional<std::size_t> threads, const std::function<void()>& work) {
  const std::size_t count = thread_count(threads, tbb::info::default_concurrency(), cpu_quota());
  tbb::task_arena(static_cast<int>(count)).execute([&work, stop = CancelScope::current()] {
    const ChosenThreads chosen;
    const CancelScope scope(stop);
    work();
  });
}

std::size_t worker_count() {
  const std::size_t slots = tbb::this_task_arena::max_concurrency();
  return threads_chosen ? slots : thread_count({}, slots, cpu_quota());
}

void parallel_for(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body) {
  if (!threads_chosen && std::cmp_less(worker_count(), tbb::this_task_arena::max_concurrency())) {
    with_threads(worker_count(), [&] { parallel_for(count, body); });
    return;
  }
  const StopTest* const stop = CancelScope::current();
  const std::size_t stride =
      std::bit_floor(std::clamp<std::size_t>(count / cancel_points_in_a_loop, 1, longest_stride));
  // Isolated, so that a thread waiting in a nested loop takes no outer index under the same worker.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count), [&](const auto& range) {
      const ChosenThreads chosen;
      const CancelScope scope(stop);
      const std::size_t worker = tbb::this_task_arena::current_thread_index();
      for (std::size_t index = range.begin(); index != range.end(); ++index) {
        if (((index - range.begin()) & (stride - 1)) == 0) cancel_point();
        body(index, worker);
      }
    });
  });
  // TBB ends a loop early, and silently, if another thread of an outer loop was cancelled.
  cancel_point();
}

}  // namespace withstand
