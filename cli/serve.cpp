#include "withstand/serve.hpp"

#include <array>
#include <charconv>
#include <memory>
#include <string>

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include "command.hpp"
#include "confinement.hpp"
#include "console.hpp"
#include "page_server.hpp"
#include "shared_options.hpp"
#include "withstand/error.hpp"

namespace withstand::cli {
namespace {

struct ServeSettings {
  std::vector<ReportSetting> given;
  int port = 0;
  bool browser = true;
};

int port_named(std::string_view text) {
  int port = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), port);
  if (error == std::errc() && stop == text.end() && port >= 0 && port <= 65535) return port;
  throw InputError("--port needs a whole number from 0 to 65535, not '" + std::string(text) + "'");
}

/// In a session of its own, so that Ctrl-C here does not close it.
void open_browser(std::string address) {
  std::string program = "xdg-open";
  const std::array<char*, 3> words{program.data(), address.data(), nullptr};
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  }
  pid_t child = 0;
  posix_spawnp(&child, words[0], &streams, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&streams);
  posix_spawnattr_destroy(&attributes);
}

ExitStatus run_serve(const ServeSettings& settings) {
  Planner planner(settings.given, {.on_note = print_note});
  PageServer server(planner, settings.port);
  const std::atomic<bool>* ended = catch_interrupt();
  print_result(server.address() + "\n");
  if (settings.browser) open_browser(server.address());
  print_note("open that address in a browser, if none has opened it");
  print_note("Ctrl-C ends this. The study is only in memory until you save it from the page.");
  with_few_paths([&] {
    planner.start();
    server.serve_until(*ended);
  });
  return success;
}

}  // namespace

Command serve_command() {
  const auto settings = std::make_shared<ServeSettings>();
  // The options write here, so that a bad value is refused at once, as by solve.
  const auto checked = std::make_shared<Settings>("solve");
  Command command = command_of(checked, nullptr, "Plan in the browser, on a page of this machine",
                               "  withstand serve\n"
                               "  withstand serve examples/us-cities.csv --unit mi --rate 0.01\n"
                               "  withstand serve study.json --port 8080 --no-browser\n");
  command.name = "serve";
  command.argument.help = "The customers, or a saved study. Files can also be added on the page.";
  command.run = [settings, checked] { return run_serve(*settings); };
  record(command.argument, "places", settings->given);
  for (Option& option : command.options) record(option, option.name, settings->given);
  command.add({{"port", "N", "Listen on this port of 127.0.0.1 (default: a free one)",
                [settings](std::string_view text) { settings->port = port_named(text); }, "Page"},
               {"no-browser", "", "Only print the address",
                [settings](std::string_view) { settings->browser = false; }, "Page"}});
  return command;
}

}  // namespace withstand::cli
