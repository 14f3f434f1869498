#include <utility>

#include "answer.hpp"
#include "bindings.hpp"
#include "io/formats/formula_guard.hpp"
#include "withstand/error.hpp"
#include "withstand/output_names.hpp"

namespace withstand::python {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> file_names(const Answer& answer) {
  std::vector<std::string> names;
  for (const StreamedFile& file : answer.files()) names.push_back(file.path.string());
  return names;
}

nb::bytes file_named(const Answer& answer, const std::string& name) {
  std::string contents;
  {
    const nb::gil_scoped_release released;
    for (const StreamedFile& file : answer.files()) {
      if (file.path == name) file.write([&](std::string_view piece) { contents += piece; });
    }
  }
  return nb::bytes(contents.data(), contents.size());
}

void write_into(const Answer& answer, const fs::path& directory, const Stop& stop) {
  std::vector<StreamedFile> files = answer.files();
  for (StreamedFile& file : files) {
    file.path = directory / file.path;
    file.write = [&stop, write = std::move(file.write)](const TextSink& sink) {
      write([&](std::string_view piece) {
        if (stop.flag) throw Error("interrupted while writing");
        sink(piece);
      });
    };
  }
  write_streams(files);
}

void write(const std::vector<std::pair<fs::path, nb::bytes>>& contents) {
  std::vector<OutputFile> files;
  files.reserve(contents.size());
  for (const auto& [path, bytes] : contents) files.push_back({path, {bytes.c_str(), bytes.size()}});
  const nb::gil_scoped_release released;
  write_files(files);
}

}  // namespace

void bind_output(nb::module_& module) {
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<>())
      .def("set", [](Stop& stop) { stop.flag = true; })
      .def("is_set", [](const Stop& stop) { return stop.flag.load(); });
  nb::class_<Answer>(module, "Answer")
      .def_ro("fields", &Answer::fields)
      .def("summary", [](const Answer& answer) { return terminal_safe(answer.summary(), true); })
      .def("file_names", file_names)
      .def("file", file_named)
      .def("write", write_into, WithoutGil())
      .def(
          "page",
          [](const Answer& answer, const Stop& stop, const NoteHandler& on_note, bool in_time) {
            return answer.page(stop, on_note, in_time);
          },
          WithoutGil());
  module.def("write_files", write);
  module.def("protect_inputs",
             [](const std::vector<fs::path>& inputs, const std::vector<fs::path>& outputs) {
               protect_inputs({}, outputs, inputs);
             });
  module.def("result_paths", result_paths);
  module.def("check_result_folder", check_result_folder);
  module.def("check_report_path", check_report_path);
  module.def("without_formula_guard", io::without_formula_guard);
}

}  // namespace withstand::python
