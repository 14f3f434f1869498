#include "withstand/estimate.hpp"

#include <memory>

#include "command.hpp"
#include "console.hpp"
#include "shared_options.hpp"

namespace withstand::cli {
namespace {

ExitStatus run_estimate(Settings& settings) {
  settings.search.started = std::chrono::steady_clock::now();
  check_lists(settings, false);
  check_backdrop(settings);
  EstimateOptions question = settings.whole_estimate();
  const OutputOptions& output = settings.output;
  std::vector<std::filesystem::path> outputs;
  std::vector<std::filesystem::path> other_inputs;
  if (output.directory) outputs = result_paths(*output.directory, question);
  if (question.region) other_inputs.emplace_back(question.region->path);
  check_outputs(question.input, outputs, output.report, other_inputs);
  // Only a placement has anything to return when it is cut short.
  if (question.place || question.input.sites) attach_to_console(question.search, output);
  const SolveOptions whole_command = question.search;
  question.search = leaving_time(whole_command, settings.analysis, output.report.path.has_value());
  const Estimate answer = estimate(question, print_note);
  print_result(output.json ? to_json(answer) : summary(answer));
  if (output.json) {
    for (const EstimateWarning& warning : answer.warnings) print_note(warning.message);
  }
  if (output.directory) save(result_streams(*output.directory, answer, settings.whole_writing()));
  write_report(output.report, whole_command, answer);
  return success;
}

}  // namespace

Command estimate_command() {
  const auto settings = std::make_shared<Settings>("estimate");
  Command command = command_of(
      settings, run_estimate,
      "About how many facilities, where and at what cost, without candidate sites",
      "  withstand estimate --area 250000 --demand 1e6 --fixed-cost 2e6 --failure-prob 0.05 "
      "--penalty 1000\n"
      "  withstand estimate examples/us-cities.csv --unit mi --rate 0.01 --place\n"
      "  withstand estimate grid.csv --cell-area 25 --levels 2 --out plan\n"
      "  withstand estimate towns.csv --region state.geojson --sites depots.csv --out plan\n");
  offer_outputs(command, settings->output);
  return command;
}

}  // namespace withstand::cli
