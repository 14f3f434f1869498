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

std::string inputs_zip(const Question& question, const Files& files) {
  const Call call = call_of(question);
  std::map<std::string, std::string> parts{{"run.sh", command_line_of(call)},
                                           {"run.py", python_of(call)}};
  for (const auto& [name, file] : files_of(question, files)) parts[name] = *file.bytes;
  return io::ZipArchive::pack(parts);
}

}  // namespace withstand::serve
