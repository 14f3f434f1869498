#include "support/platform/thread.hpp"

#include <chrono>
#include <future>
#include <utility>

namespace withstand {

Thread::Thread(std::function<void()> work) : thread_(std::move(work)) {}

Thread::~Thread() {
  if (thread_.joinable()) thread_.join();
}

void Thread::leave_behind() { thread_.detach(); }

void run_on_own_thread(const std::function<void()>& work, const std::function<void()>& meanwhile) {
  std::future<void> done = std::async(std::launch::async, work);
  while (meanwhile && done.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    meanwhile();
  }
  done.get();
}

}  // namespace withstand
