#pragma once

#include <filesystem>

// An output must not pass for something else, as a web page called plan.pdf would. Call these
// before the work starts.

namespace withstand {

/// Throws InputError if it is a file, or is new and has the name of one, such as plan.xlsx.
void check_result_folder(const std::filesystem::path& folder);

/// Throws InputError if it is a folder, or ends as another kind of file does.
void check_report_path(const std::filesystem::path& path);

}  // namespace withstand
