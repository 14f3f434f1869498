#include "support/platform/signals.hpp"

#include <csignal>
#include <cstdlib>
#include <ctime>

namespace withstand {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::time_t> interrupted_at = 0;
std::atomic<bool> has_best_so_far = false;
std::atomic<bool> writing_files = false;
/// The signal that ends the program once the unfinished files are removed.
std::atomic<int> abandoned_by = 0;

[[noreturn]] void end_by(int signal) {
  sigset_t only{};
  sigemptyset(&only);
  sigaddset(&only, signal);
  std::signal(signal, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  // A container's first process does not die of its own signal.
  std::_Exit(128 + signal);
}

// Wrappers such as timeout send the signal twice in a row, which must not lose the design.
void on_interrupt(int signal) {
  if (has_best_so_far && !interrupted.exchange(true)) {
    interrupted_at = std::time(nullptr);
    return;
  }
  if (has_best_so_far && (interrupted_at == 0 || std::time(nullptr) <= interrupted_at + 1)) return;
  if (!writing_files || abandoned_by.exchange(signal) != 0) end_by(signal);
}

}  // namespace

void handle_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int signal : {SIGINT, SIGTERM}) {
    // A shell's background job starts with Ctrl-C ignored.
    if (std::signal(signal, on_interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

const std::atomic<bool>* catch_interrupt() {
  has_best_so_far = true;
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, on_interrupt);
  return &interrupted;
}

void catch_hangup() {
  if (std::signal(SIGHUP, on_interrupt) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

void finish_before_ending(const std::function<void()>& work) {
  const auto finish = [] {
    writing_files = false;
    if (is_about_to_end()) end_by(abandoned_by);
  };
  writing_files = true;
  try {
    work();
  } catch (...) {
    finish();
    throw;
  }
  finish();
}

bool is_about_to_end() { return abandoned_by != 0; }

}  // namespace withstand
