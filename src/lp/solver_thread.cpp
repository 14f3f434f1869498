#include "lp/solver_thread.hpp"

#include <chrono>
#include <condition_variable>
#include <future>
#include <mutex>
#include <utility>

#include <interfaces/highs_c_api.h>

#include "support/platform/stragglers.hpp"

namespace withstand::lp {
namespace {

constexpr std::chrono::milliseconds poll_interval(10);
/// How long a cancelled job is waited for.
constexpr std::chrono::milliseconds patience(100);

}  // namespace

struct SolverThread::Shared {
  std::mutex mutex;
  std::condition_variable changed;
  std::packaged_task<void(void*)> next;
  bool closed = false;
  std::atomic<bool> cancelled = false;
  /// Set if the thread is left behind. It ends with the thread, the last owner of this.
  std::unique_ptr<Straggler> straggler;
};

SolverThread::SolverThread()
    : shared_(std::make_shared<Shared>()), thread_([shared = shared_] { serve(*shared); }) {}

SolverThread::~SolverThread() {
  shared_->cancelled = true;
  {
    const std::scoped_lock lock(shared_->mutex);
    shared_->closed = true;
    if (busy_) shared_->straggler = std::make_unique<Straggler>();
  }
  shared_->changed.notify_one();
  if (busy_) thread_.leave_behind();
}

void SolverThread::serve(Shared& shared) {
  const Handle highs(Highs_create(), Highs_destroy);
  while (true) {
    std::unique_lock lock(shared.mutex);
    shared.changed.wait(lock, [&] { return shared.closed || shared.next.valid(); });
    if (shared.closed) return;
    std::packaged_task<void(void*)> task = std::exchange(shared.next, {});
    lock.unlock();
    task(highs.get());
  }
}

bool SolverThread::run(Job job, Monitor& monitor, const std::function<void()>& meanwhile) {
  if (busy_) return false;
  shared_->cancelled = monitor.should_stop();
  std::packaged_task<void(void*)> task([job = std::move(job), &cancelled = shared_->cancelled](
                                           void* highs) { job(highs, cancelled); });
  std::future<void> done = task.get_future();
  {
    const std::scoped_lock lock(shared_->mutex);
    shared_->next = std::move(task);
  }
  busy_ = true;
  shared_->changed.notify_one();
  while (done.wait_for(poll_interval) != std::future_status::ready) {
    if (monitor.should_stop()) {
      shared_->cancelled = true;
      if (done.wait_for(patience) != std::future_status::ready) return false;
    } else if (meanwhile) {
      meanwhile();
    }
  }
  busy_ = false;
  done.get();
  return true;
}

}  // namespace withstand::lp
