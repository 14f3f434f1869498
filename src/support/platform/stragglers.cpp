#include "support/platform/stragglers.hpp"

#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <mutex>
#include <optional>
#include <thread>

#include <pthread.h>

namespace withstand {
namespace {

class ExitGuard {
 public:
  ~ExitGuard() {
    if (stragglers > 0 && status) {
      std::cout.flush();
      std::clog.flush();
      std::fflush(nullptr);
      std::_Exit(*status);
    }
    while (stragglers > 0) std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }

  std::atomic<int> stragglers = 0;
  /// Known once the process is exiting.
  std::optional<int> status;
};

// Built before the program's static objects and after those of the libraries that it links, so
// destroyed between them.
[[gnu::init_priority(101)]] ExitGuard exit_guard;  // NOLINT(*-avoid-non-const-global-variables)

void watch_process() {
#ifdef __GLIBC__
  on_exit([](int status, void*) { exit_guard.status = status; }, nullptr);
#endif
  pthread_atfork(nullptr, nullptr, [] { exit_guard.stragglers = 0; });
}

}  // namespace

Straggler::Straggler() {
  static std::once_flag once;
  std::call_once(once, watch_process);
  ++exit_guard.stragglers;
}

Straggler::~Straggler() { --exit_guard.stragglers; }

}  // namespace withstand
