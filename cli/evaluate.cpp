#include <memory>

#include "command.hpp"
#include "console.hpp"
#include "shared_options.hpp"

namespace withstand::cli {
namespace {

ExitStatus run_evaluate(Settings& settings) {
  std::vector<std::filesystem::path> outputs;
  std::vector<std::filesystem::path> design_file;
  if (settings.output.directory) outputs = evaluation_paths(*settings.output.directory);
  if (settings.design.solution) design_file.emplace_back(settings.design.solution->path);
  begin(settings, outputs, design_file);
  check_lists(settings, true);
  const Problem problem = read_with_changes(settings);
  attach_to_console(settings.search, settings.output);
  Result result =
      price_given(problem, settings.design, before_analysis(problem, settings), print_note);
  const Evaluation evaluation =
      evaluate(problem, std::move(result), settings.analysis, before_writing(problem, settings));
  return deliver(problem, evaluation, settings);
}

}  // namespace

Command evaluate_command() {
  const auto settings = std::make_shared<Settings>("evaluate");
  Command command = command_of(
      settings, run_evaluate, "The cost and a stress test of a given design",
      "  withstand evaluate towns.csv --open 3,17,22 --failure-prob 0.05 --penalty 1000\n"
      "  withstand evaluate towns.csv --design plan/solution.json --hazards storms.csv\n"
      "  withstand evaluate towns.csv --model hardening --open 3,17 --hardened 22 --compare\n");
  offer_outputs(command, settings->output);
  return command;
}

}  // namespace withstand::cli
