#include <algorithm>
#include <cstdint>
#include <utility>

#include <nanobind/ndarray.h>

#include "bindings.hpp"
#include "io/formats/source.hpp"
#include "io/table/roles.hpp"
#include "io/table/tables.hpp"
#include "request.hpp"
#include "support/platform/shared_library.hpp"
#include "withstand/error.hpp"

namespace withstand::python {
namespace {

using Matrix = nb::ndarray<nb::ro, nb::ndim<2>, nb::device::cpu>;
using ColumnParts = std::tuple<std::string, std::vector<std::string>, std::vector<double>, bool>;

/// Reads the array in place, whatever its type and its strides, and keeps it alive.
template <class Value, class... Others>
decltype(CostMatrix::at) entries_of(const Matrix& matrix, const std::string& label) {
  if (matrix.dtype() != nb::dtype<Value>()) {
    if constexpr (sizeof...(Others) > 0) return entries_of<Others...>(matrix, label);
    throw InputError(label + " must hold plain whole or real numbers.");
  }
  return [matrix, data = static_cast<const Value*>(matrix.data()), down = matrix.stride(0),
          across = matrix.stride(1)](std::int64_t row, std::int64_t column) {
    return static_cast<double>(data[row * down + column * across]);
  };
}

void set_matrix(Request& request, const std::string& option, const std::string& label,
                const Matrix& matrix, std::vector<std::string> row_ids,
                std::vector<std::string> column_ids) {
  CostMatrix costs{
      matrix.shape(0), matrix.shape(1),
      entries_of<double, float, std::int64_t, std::int32_t, std::int16_t, std::int8_t,
                 std::uint64_t, std::uint32_t, std::uint16_t, std::uint8_t>(matrix, label),
      std::move(row_ids), std::move(column_ids)};
  request.set_source(option,
                     {.path = label, .matrix = std::make_shared<CostMatrix>(std::move(costs))});
}

void set_file(Request& request, const std::string& option, const std::filesystem::path& path,
              const std::optional<nb::bytes>& contents, const std::string& crs) {
  Source source{.path = path.string(), .crs = crs};
  if (contents) source.bytes = std::make_shared<std::string>(contents->c_str(), contents->size());
  request.set_source(option, std::move(source));
}

void set_columns(Request& request, const std::string& option, const std::string& label,
                 std::vector<ColumnParts> parts, const std::string& crs) {
  auto columns = std::make_shared<std::vector<Column>>();
  for (auto& [header, texts, numbers, is_index] : parts) {
    columns->push_back({std::move(header), std::move(texts), std::move(numbers), is_index});
  }
  request.set_source(option, {.path = label, .columns = std::move(columns), .crs = crs});
}

nb::bytes read_file(const std::filesystem::path& path) {
  const auto contents = io::shared_bytes({path.string()});
  return nb::bytes(contents->data(), contents->size());
}

std::optional<std::size_t> claim(std::string_view table, std::string_view role,
                                 std::string_view header) {
  const auto roles = io::roles_of(table);
  const auto found = std::ranges::find(roles, role, &io::Role::name);
  return found == roles.end() ? std::nullopt : found->claim(header);
}

}  // namespace

void bind_input(nb::module_& module) {
  nb::class_<Request>(module, "Request")
      .def(nb::init<std::string_view>())
      .def("options",
           [](const Request& request) {
             nb::list options;
             for (const Option& option : request.options()) {
               options.append(nb::make_tuple(option.name, option.value_name, option.help,
                                             option.group, option.repeatable));
             }
             return options;
           })
      .def_rw("files_follow", &Request::files_follow)
      .def_rw("report_follows", &Request::report_follows)
      .def("set", &Request::set)
      .def("set_file", set_file, nb::arg(), nb::arg(), nb::arg().none(), nb::arg("crs") = "")
      .def("set_columns", set_columns)
      .def("set_matrix", set_matrix);
  module.def("read_file", read_file);
  module.def("claim", claim);
  module.def("suggest_library", suggest_library);
}

}  // namespace withstand::python
