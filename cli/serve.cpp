#include "withstand/serve.hpp"

#include <charconv>
#include <filesystem>
#include <memory>
#include <string>

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "page_server.hpp"
#include "shared_options.hpp"
#include "support/platform/confinement.hpp"
#include "support/platform/files.hpp"
#include "support/platform/process.hpp"
#include "support/platform/signals.hpp"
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

std::filesystem::path free_name_in(const std::filesystem::path& folder) {
  for (int k = 1;; ++k) {
    auto path = folder / fmt::format("unsaved-study{}.json", k == 1 ? "" : fmt::format("-{}", k));
    std::error_code ignored;
    if (!exists(symlink_status(path, ignored))) return path;
  }
}

void write_study(const std::filesystem::path& path, const std::string& text) {
  save({streamed({path, text})});
  print_note("the study had changes that were not saved. To go on with it: withstand serve " +
             path.string());
}

/// In the current folder, or else in a temporary one.
void rescue(const std::string& study) {
  try {
    write_study(free_name_in(""), study);
  } catch (const Error& error) {
    const auto folder = make_temporary_folder();
    if (!folder) throw Error(fmt::format("the unsaved study is lost: {}", error.what()));
    write_study(free_name_in(*folder), study);
  }
}

ExitStatus run_serve(const ServeSettings& settings) {
  Planner planner(settings.given, {.on_note = print_note});
  PageServer server(planner, settings.port);
  const std::atomic<bool>* ended = catch_interrupt();
  catch_hangup();
  print_result(server.address() + "\n");
  if (settings.browser) open_browser(server.address());
  print_note("open that address in a browser, if none has opened it");
  print_note("Ctrl-C ends this. A study that is not saved is then written to unsaved-study.json.");
  with_few_paths([&](bool is_confined) {
    if (!is_confined) {
      print_note("this system has no Landlock, so only our own checks keep uploads from paths");
    }
    planner.start();
    server.serve_until(*ended);
  });
  if (const auto study = planner.unsaved_study()) rescue(*study);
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
