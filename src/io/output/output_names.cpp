#include "withstand/output_names.hpp"

#include <string>
#include <string_view>

#include <fmt/core.h>

#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

constexpr std::string_view page_endings = " .html .htm ";
/// A list, since "run.2" and "plan.new" claim nothing.
constexpr std::string_view other_endings =
    " .xlsx .xlsm .xlsb .xls .ods .numbers .csv .tsv .txt .json .geojson .xml .yaml .yml .parquet "
    ".feather .arrow .pkl .pickle .db .sqlite .gpkg .shp .dbf .kml .kmz .gml .gpx .fgb .pdf .doc "
    ".docx .odt .rtf .md .tex .ppt .pptx .odp .ipynb .xhtml .mht .mhtml .png .jpg .jpeg .gif .svg "
    ".eps .tif .tiff .webp .zip .gz .tgz .tar .bz2 .xz .zst .7z .rar .mps .lp ";

bool ends_in_one_of(const std::filesystem::path& path, std::string_view endings) {
  const std::string ending = fmt::format(" {} ", lower_case(path.extension().string()));
  return endings.find(ending) != std::string_view::npos;
}

}  // namespace

void check_result_folder(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (folder.empty() || std::filesystem::is_regular_file(folder, ignored)) {
    throw InputError(fmt::format("--out needs a folder, and '{}' is none.", folder.string()));
  }
  if (std::filesystem::is_directory(folder, ignored)) return;
  const bool page = ends_in_one_of(folder, page_endings);
  if (!page && !ends_in_one_of(folder, other_endings)) return;
  throw InputError(fmt::format(
      "--out makes a folder of several files, but '{}' is the name of one file. Give a name like "
      "'{}'{}.",
      folder.string(), std::filesystem::path(folder).replace_extension().string(),
      page ? "; a web page is written by --report" : ""));
}

void check_report_path(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!path.has_filename() || std::filesystem::is_directory(path, ignored)) {
    throw InputError(fmt::format("--report needs the name of a file, such as plan.html, not '{}'",
                                 path.string()));
  }
  if (!ends_in_one_of(path, other_endings)) return;
  throw InputError(
      fmt::format("--report writes a web page, which '{}' does not name. Call it '{}'{}.",
                  path.string(), std::filesystem::path(path).replace_extension(".html").string(),
                  ends_in_one_of(path, " .pdf ") ? ", and print it to PDF from a browser" : ""));
}

}  // namespace withstand
