#include "withstand/export.hpp"

#include <memory>
#include <utility>

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "shared_options.hpp"
#include "withstand/error.hpp"
#include "withstand/output.hpp"

namespace withstand::cli {
namespace {

ExitStatus run_export(Settings& settings) {
  if (settings.output.file.empty()) throw InputError("export needs -o FILE, ending in .mps or .lp");
  protect_inputs(settings.input, {settings.output.file});
  settings.program.format = mip_format_of(settings.output.file);
  ExportedMip mip = export_mip(read_problem(settings.input, print_note), settings.program);
  if (mip.infeasible) {
    print_error("no design is feasible: " + *mip.infeasible);
    return no_feasible_design;
  }
  for (const std::string& note : mip.notes) print_note(note);
  std::vector<OutputFile> files;
  files.push_back({settings.output.file, std::move(mip.text)});
  write_files(files);
  print_result(
      fmt::format("Wrote the {} formulation to {}: {} variables ({} integer), {} constraints, {} "
                  "coefficients.\n",
                  mip.formulation, terminal_safe(settings.output.file.string()), mip.variables,
                  mip.integer_variables, mip.constraints, mip.coefficients));
  return success;
}

}  // namespace

Command export_command() {
  const auto settings = std::make_shared<Settings>("export");
  Command command = command_of(
      settings, run_export, "The mixed-integer program, as MPS or LP, for another solver",
      "  withstand export examples/us-cities.csv --unit mi --rate 0.01 -o model.mps\n"
      "  withstand export towns.csv --levels 2 --formulation linearized -o model.lp\n"
      "  withstand export towns.csv --model hardening --formulation pairs -o model.mps\n");
  command.add({{"output", "FILE", "The file to write; its name ends in .mps or .lp",
                [settings](std::string_view path) { settings->output.file = path; }, "Output"}});
  return command;
}

}  // namespace withstand::cli
