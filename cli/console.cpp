#include "console.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <system_error>

#include <fmt/core.h>
#include <unistd.h>

#include "withstand/error.hpp"

namespace withstand::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::time_t> interrupted_at = 0;
std::atomic<bool> has_best_so_far = false;
std::atomic<bool> writing_files = false;
/// The signal that ends the program once the unfinished files are removed.
std::atomic<int> abandoned_by = 0;
bool status_shown = false;

void to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void clear_status() {
  if (status_shown) to_stderr("\r\033[K");
  status_shown = false;
}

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

void print_result(std::string_view result) {
  clear_status();
  // The escapes are JSON's own, so JSON keeps its value.
  const std::string text = terminal_safe(result, true);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot write the result: " + std::generic_category().message(errno));
  }
}

void save(std::vector<StreamedFile> files) {
  for (StreamedFile& file : files) {
    file.write = [write = std::move(file.write)](const TextSink& sink) {
      write([&sink](std::string_view piece) {
        if (abandoned_by != 0) throw Error("interrupted");
        sink(piece);
      });
    };
  }
  const auto finish = [] {
    writing_files = false;
    if (abandoned_by != 0) end_by(abandoned_by);
  };
  writing_files = true;
  try {
    write_streams(files);
  } catch (...) {
    finish();
    throw;
  }
  finish();
}

void print_warning(std::string_view text) {
  clear_status();
  to_stderr(fmt::format("warning: {}\n", terminal_safe(text)));
}

void print_note(std::string_view text) {
  clear_status();
  to_stderr(fmt::format("note: {}\n", terminal_safe(text)));
}

void print_error(std::string_view text) {
  clear_status();
  to_stderr("error: ");
  to_stderr(terminal_safe(text));
  to_stderr("\n");
}

void show_status(std::string_view line) {
  if (isatty(STDERR_FILENO) == 0) return;
  to_stderr(fmt::format("\r{}\033[K", terminal_safe(line)));
  status_shown = true;
}

void show_progress(const Progress& progress) {
  std::string line = "no design yet";
  if (progress.objective < infinity) {
    line = fmt::format("design {:.8g} ({} sites)", progress.objective, progress.open_sites);
  }
  if (progress.lower_bound) {
    line += fmt::format("  bound {:.8g}", *progress.lower_bound);
    if (progress.objective > 0 && progress.objective < infinity) {
      line += fmt::format("  gap {:.4f}%",
                          100 * std::max(0.0, 1 - *progress.lower_bound / progress.objective));
    }
  }
  show_status(fmt::format("{}  {:.1f} s", line, progress.seconds));
}

void handle_signals() {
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

}  // namespace withstand::cli
