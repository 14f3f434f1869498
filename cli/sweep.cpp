#include "withstand/sweep.hpp"

#include <memory>

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "shared_options.hpp"
#include "withstand/error.hpp"

namespace withstand::cli {
namespace {

void check_outputs(Settings& settings) {
  std::vector<std::filesystem::path> outputs;
  if (settings.output.directory) {
    outputs = paths_of(result_files(*settings.output.directory, SweepTable()));
  }
  // Any of the values may be a file.
  std::vector<std::filesystem::path> values;
  for (const Variation& variation : settings.sweep.vary) {
    values.insert(values.end(), variation.values.begin(), variation.values.end());
  }
  begin(settings, outputs, values);
}

void print(const SweepTable& table, const OutputOptions& output) {
  print_result(output.json ? to_json(table) : output.csv ? to_csv(table) : summary(table));
}

ExitStatus run_sweep(Settings& settings) {
  check_outputs(settings);
  const OutputOptions& output = settings.output;
  settings.sweep.directory = output.directory;
  attach_to_console(settings.search, output);
  Sweep sweep(settings.input, settings.search, settings.sweep, print_note);
  try {
    sweep.run([&](std::size_t finished) {
      if (!output.quiet) show_status(fmt::format("{} of {} cases", finished, sweep.size()));
    });
  } catch (const Error&) {
    // A case that cannot be solved, or saved, must not lose those before it.
    if (const SweepTable partial = sweep.table(); !partial.rows.empty()) print(partial, output);
    throw;
  }

  const SweepTable table = sweep.table();
  print(table, output);
  if (output.directory) write_files(result_files(*output.directory, table));
  // The limit holds for each case, and once more for the report.
  settings.search.started.reset();
  if (table.designs > 0) write_report(output.report, settings.search, sweep);
  if (table.rows.size() < table.cases) {
    print_note(output.directory ? "interrupted; the same command solves the remaining cases"
                                : "interrupted; with --out DIR a sweep can resume");
    return table.designs > 0 ? success : failure;
  }
  if (table.designs > 0) return success;
  print_error("no design is feasible in any case");
  return no_feasible_design;
}

}  // namespace

Command sweep_command() {
  const auto settings = std::make_shared<Settings>("sweep");
  Command command = command_of(
      settings, run_sweep, "One solve for each value of some options, in one table",
      "  withstand sweep towns.csv --penalty 1000 --vary failure-prob=0.01,0.05,0.1\n"
      "  withstand sweep towns.csv --vary facilities=3:10:1 --vary levels=1,2 --out study\n");
  offer_outputs(command, settings->output, {csv_option(settings->output)});
  return command;
}

}  // namespace withstand::cli
