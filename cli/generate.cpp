#include "withstand/generate.hpp"

#include <algorithm>
#include <cctype>
#include <memory>

#include "command.hpp"
#include "console.hpp"
#include "shared_options.hpp"
#include "withstand/error.hpp"
#include "withstand/output_names.hpp"

namespace withstand::cli {
namespace {

std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.' || c == '/';
  };
  if (std::ranges::all_of(word, plain)) return word;
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return text + "'";
}

ExitStatus run_generate(Settings& settings) {
  const std::filesystem::path directory = settings.output.directory.value_or("");
  if (directory.empty()) throw InputError("generate needs --out DIR, for its tables");
  check_result_folder(directory);
  const GeneratedInstance instance = generate(settings.instance, directory);
  write_files(instance.files);
  std::string command = "withstand solve";
  for (const std::string& word : instance.solve_arguments) command += " " + shell_word(word);
  print_result(command + "\n");
  return success;
}

}  // namespace

Command generate_command() {
  const auto settings = std::make_shared<Settings>("generate");
  Command command =
      command_of(settings, run_generate, "The papers' random instances, and large ones",
                 "  withstand generate points --nodes 100 --seed 7 --out case\n"
                 "  withstand generate graph --from pmed1.txt --out case\n"
                 "  withstand generate network --nodes 200 --kind dear --out case\n"
                 "  withstand generate clustered --customers 100000 --sites 2000 --out case\n");
  command.argument = {"FAMILY", "NAME",
                      "points, graph, grid, hardening, at-facility, network or clustered",
                      [settings](std::string_view name) { settings->instance.family = name; }};
  command.add(
      {{"out", "DIR", "Write the tables there, and print the command that solves them",
        [settings](std::string_view path) { settings->output.directory = path; }, "Output"}});
  return command;
}

}  // namespace withstand::cli
