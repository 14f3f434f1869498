#include "report_option.hpp"

#include "withstand/error.hpp"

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
    std::error_code ignored;
    if (!fs::path(path).has_filename() || fs::is_directory(path, ignored)) {
      throw InputError("--report needs the name of a file, such as plan.html, not '" +
                       std::string(path) + "'");
    }
    request.path = path;
  };
  command.options.push_back(
      {"report", "FILE.html", "Write a web page with a live map and charts", set, "Output"});
}

std::vector<fs::path> with_report(std::vector<fs::path> outputs, const ReportRequest& request) {
  if (!request.path) return outputs;
  for (const fs::path& output : outputs) {
    if (resolved(output) == resolved(*request.path) ||
        resolved(output.parent_path()) == resolved(*request.path)) {
      throw InputError("--out writes " + request.path->string() + ". Give --report another name.");
    }
  }
  outputs.push_back(*request.path);
  return outputs;
}

}  // namespace withstand::cli
