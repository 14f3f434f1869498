#include <memory>

#include "command.hpp"
#include "console.hpp"
#include "shared_options.hpp"
#include "withstand/error.hpp"

namespace withstand::cli {
namespace {

ExitStatus run_solve(Settings& settings) {
  const auto& directory = settings.output.directory;
  std::vector<std::filesystem::path> known_file;
  if (settings.design.solution) known_file = {settings.design.solution->path};
  begin(settings, directory ? result_paths(*directory) : std::vector<std::filesystem::path>(),
        known_file);
  check_lists(settings, true);
  const Problem problem = read_with_changes(settings);
  if (settings.design.solution) {
    Problem single = problem;
    single.alternatives = single.differ = 1;
    const Result known = price_given(single, settings.design);
    if (known.objective_standard_error)
      throw InputError("--known-design needs an exact price, and this one is an estimate");
    settings.search.known_design = {known.design, known.objective};
  }
  attach_to_console(settings.search, settings.output);
  Result result = solve(problem, before_analysis(problem, settings));
  const Evaluation evaluation =
      evaluate(problem, std::move(result), settings.analysis, before_writing(problem, settings));
  return deliver(problem, evaluation, settings);
}

}  // namespace

Command solve_command() {
  const auto settings = std::make_shared<Settings>("solve");
  Command command = command_of(
      settings, run_solve, "The best design, with a proven bound",
      "  withstand solve examples/us-cities.csv --unit mi --rate 0.01 --out plan\n"
      "  withstand solve towns.csv --facilities 5 --failure-prob 0.05 --penalty 1000\n"
      "  withstand solve customers.csv --sites depots.csv --costs minutes.csv --levels 2\n"
      "  withstand solve pmed1.txt --format orlib-pmed --gap 1e-6 --json\n");
  const auto set_known = [settings](std::string_view path) {
    settings->design.solution = Source{std::string(path)};
  };
  // It checks the solver and is of no use to a planner. Without a group, the help leaves it out.
  command.add({{"known-design", "FILE", "Fail if a cut or a bound rules out this solution.json",
                set_known, ""}});
  offer_outputs(command, settings->output);
  return command;
}

}  // namespace withstand::cli
