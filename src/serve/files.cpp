#include "serve/files.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "geo/coordinate_system.hpp"
#include "io/formats/book.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/gis/gis_parts.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/workbook/zip_archive.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"
#include "withstand/output.hpp"
#include "withstand/serve.hpp"

namespace withstand::serve {
namespace {

constexpr std::size_t most_files = 100;
constexpr std::size_t longest_name = 200;

void check_name(const std::string& name) {
  // "-" is standard input to the command line that the page offers.
  if (!name.empty() && name.size() <= longest_name && name != "-" && name != "." && name != ".." &&
      name.find_first_of("/\\") == std::string::npos && terminal_safe(name) == name) {
    return;
  }
  throw InputError(fmt::format(
      "'{}' cannot be the name of a file. Give one of up to {} letters, without a folder.",
      io::excerpt(terminal_safe(name)), longest_name));
}

/// GDAL hands a file's coordinate system to PROJ before we see it.
void check_systems(const std::string& name, const std::shared_ptr<const std::string>& bytes) {
  const auto check = [&](const std::string& part, const std::string& contents) {
    if (!(part.ends_with(".prj") || part.ends_with(".gpkg")) || !names_a_file(contents)) return;
    throw InputError(fmt::format(
        "{} has a coordinate system that names another file, which this page may not open. Save "
        "it in a system with an EPSG code, or use withstand solve.",
        name));
  };
  check(lower_case(name), *bytes);
  if (const auto parts = io::gis_parts_of(bytes, name)) {
    for (const auto& [part, contents] : parts->files) check(part, *contents);
  }
}

std::vector<std::string> sheets_in(const std::string& name,
                                   const std::shared_ptr<const std::string>& bytes) {
  std::vector<std::string> names;
  try {
    const auto book = io::Book::open(bytes, name, [] { return std::string(); });
    for (std::size_t k = 0; book && k < book->sheets().size(); ++k) {
      names.push_back(book->sheets()[k].name);
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reading it will name the fault
  }
  return names;
}

}  // namespace

File admitted(const std::string& name, std::shared_ptr<const std::string> bytes) {
  check_name(name);
  check_systems(name, bytes);
  std::vector<std::string> sheets = sheets_in(name, bytes);
  return {std::move(bytes), std::move(sheets)};
}

void check_room(const Files& files) {
  std::size_t bytes = 0;
  for (const auto& [name, file] : files) bytes += file.bytes->size();
  if (files.size() <= most_files && bytes <= most_study_bytes) return;
  throw InputError(fmt::format(
      "a study holds at most {} files, of {} MB together. Remove some, or use withstand solve.",
      most_files, most_study_bytes / 1'000'000));
}

std::pair<std::string, std::string> stem_and_ending(const std::string& name) {
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  return {name.substr(0, dot), name.substr(dot)};
}

Files with_parts(const Files& files, const std::string& name) {
  const auto found = files.find(name);
  if (found == files.end()) return {};
  Files parts{*found};
  const auto [stem, ending] = stem_and_ending(name);
  if (lower_case(ending) != ".shp" || !io::is_shapefile(*found->second.bytes)) return parts;
  constexpr std::array<std::string_view, 4> endings{".shx", ".dbf", ".prj", ".cpg"};
  for (const auto& file : files) {
    const auto [own_stem, own_ending] = stem_and_ending(file.first);
    if (own_stem == stem && std::ranges::count(endings, lower_case(own_ending)) > 0) {
      parts.insert(file);
    }
  }
  return parts;
}

Source source_named(const Files& files, const std::string& name) {
  const Files parts = with_parts(files, name);
  if (parts.empty()) {
    throw InputError(fmt::format("the study has no file '{}'. Add it first.", io::excerpt(name)));
  }
  if (parts.size() == 1) return {.path = name, .bytes = parts.at(name).bytes};
  std::map<std::string, std::string> contents;
  for (const auto& [part, file] : parts) contents[part] = *file.bytes;
  return {.path = name, .bytes = std::make_shared<std::string>(io::ZipArchive::pack(contents))};
}

}  // namespace withstand::serve
