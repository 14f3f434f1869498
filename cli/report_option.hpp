#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "console.hpp"
#include "withstand/report.hpp"

namespace withstand::cli {

struct ReportRequest {
  std::optional<std::filesystem::path> path;
  /// What the user gave, for the page to list.
  std::vector<ReportSetting> settings;
};

/// From now on the option notes its values in `settings`, under this name.
void record(Option& option, const std::string& name, std::vector<ReportSetting>& settings);

/// Adds --report. Call it last: from then on the command's options note their values in `request`.
void offer_report(Command& command, ReportRequest& request);

/// As protect_inputs(), for these outputs and the report. Throws InputError also if the report is
/// one of them, or is named as another kind of file.
void check_outputs(const InputOptions& input, std::vector<std::filesystem::path> outputs,
                   const ReportRequest& request,
                   const std::vector<std::filesystem::path>& other_inputs);

/// Writes the page of `subject`, the leading arguments of a to_html(), if one was asked for.
template <class... Subject>
void write_report(const ReportRequest& request, const SolveOptions& search,
                  const Subject&... subject) {
  if (!request.path) return;
  std::vector<StreamedFile> page;
  page.push_back(
      streamed({*request.path, to_html(subject..., request.settings, search, print_note)}));
  save(std::move(page));
}

}  // namespace withstand::cli
