#include "serve/downloads.hpp"

#include "io/formats/workbook/zip_archive.hpp"
#include "serve/recipe.hpp"

namespace withstand::serve {

std::string results_zip(const Problem& problem, const Answer& answer) {
  std::map<std::string, std::string> parts;
  for (OutputFile& file :
       gathered(result_streams({}, problem, answer.evaluation, answer.asked.whole_writing()))) {
    parts[file.path.string()] = std::move(file.contents);
  }
  return io::ZipArchive::pack(parts);
}

std::string report_html(const Problem& problem, const Answer& answer) {
  return to_html(problem, answer.evaluation, answer.call.options,
                 {.threads = answer.asked.search.threads}, {});
}

std::string inputs_zip(const Call& call, const Files& files) {
  std::map<std::string, std::string> parts{{"run.sh", command_line_of(call)},
                                           {"run.py", python_of(call)}};
  for (const auto& [name, file] : files_of({.options = call.options}, files))
    parts[name] = *file.bytes;
  return io::ZipArchive::pack(parts);
}

}  // namespace withstand::serve
