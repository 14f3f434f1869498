#include "report_option.hpp"

#include "withstand/error.hpp"
#include "withstand/output.hpp"
#include "withstand/output_names.hpp"

namespace withstand::cli {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

}  // namespace

void record(Option& option, const std::string& name, std::vector<ReportSetting>& settings) {
  option.set = [&settings, name, is_switch = option.value_name.empty(),
                set = std::move(option.set)](std::string_view value) {
    set(value);
    settings.push_back({name, is_switch ? "" : std::string(value)});
  };
}

void offer_report(Command& command, ReportRequest& request) {
  record(command.argument, "places", request.settings);
  for (Option& option : command.options) {
    if (option.group != "Output") record(option, option.name, request.settings);
  }
  const auto set = [&request](std::string_view path) {
    if (!has_report()) {
      throw InputError(
          "--report cannot be honoured: this withstand was built without the report. Build it "
          "again with Node.js, and without WITHSTAND_REPORT=OFF.");
    }
    request.path = path;
  };
  command.options.push_back(
      {"report", "FILE.html", "Write a web page with a live map and charts", set, "Output"});
}

void check_outputs(const InputOptions& input, std::vector<fs::path> outputs,
                   const ReportRequest& request, const std::vector<fs::path>& other_inputs) {
  if (!request.path) return protect_inputs(input, outputs, other_inputs);
  for (const fs::path& output : outputs) {
    if (resolved(output) == resolved(*request.path) ||
        resolved(output.parent_path()) == resolved(*request.path)) {
      throw InputError("--out writes " + request.path->string() + ". Give --report another name.");
    }
  }
  outputs.push_back(*request.path);
  protect_inputs(input, outputs, other_inputs);
  check_report_path(*request.path);
}

}  // namespace withstand::cli
