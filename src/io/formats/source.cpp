#include "io/formats/source.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <map>
#include <system_error>

#include <fmt/core.h>

#include "io/formats/limits.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/workbook/zip_archive.hpp"
#include "support/cancel.hpp"
#include "support/platform/files.hpp"
#include "support/platform/memory.hpp"
#include "support/platform/prefault.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

void check_size(std::size_t bytes, const std::string& name) {
  if (bytes <= most_file_bytes) return;
  throw InputError(fmt::format(
      "{} is beyond the limit of {} MB for a file. Leave out the rows and columns not needed.",
      name, grouped(most_file_bytes / 1e6, 0)));
}

std::string read_file(const Source& source) {
  const std::string name = display_name(source);
  const auto fail = [&] {
    throw InputError(fmt::format("cannot read {}: {}. Check the path.", name,
                                 std::generic_category().message(errno)));
  };
  const auto close = [](std::FILE* stream) { return stream == stdin ? 0 : std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      source.path == "-" ? stdin : std::fopen(source.path.c_str(), "rb"), close);
  if (!file) fail();
  std::clearerr(file.get());

  std::string bytes;
  if (const std::optional<std::size_t> size = size_of_regular_file(file.get())) {
    check_size(*size, name);
    require_memory(*size, name);
    bytes.reserve(*size);
    prefault(bytes);
  }
  std::array<char, 1 << 16> block{};
  while (std::feof(file.get()) == 0) {
    cancel_point();
    const std::size_t count = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) fail();
    check_size(bytes.size() + count, name);
    // Growing holds the old text beside room for twice as much.
    if (bytes.size() + count > bytes.capacity()) require_memory(4.0 * bytes.size(), name);
    bytes.append(block.data(), count);
  }
  return bytes;
}

/// What an editor has saved to a GeoPackage reaches the file itself only later.
void check_database(const std::filesystem::path& path) {
  for (const char* ending : sqlite_logs) {
    const std::filesystem::path log = followed(path).concat(ending);
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(log, ignored)) continue;
    std::string start(1, '\0');
    std::ifstream(log, std::ios::binary).get(start.front());
    refuse_pending_edits(path.string(), log.filename().string(), start);
  }
}

/// A shapefile is several files. As one zip archive, it can be kept, compared and sent like any
/// other.
std::string with_companions(const std::filesystem::path& path, std::string bytes) {
  const std::string own = lower_case(path.extension().string());
  if (!(own == ".shp" && is_shapefile(bytes)) && !(own == ".dbf" && is_dbase(bytes))) return bytes;
  const std::string stem = path.stem().string();
  std::map<std::string, std::string> parts;
  std::size_t size = bytes.size();
  parts[stem + own] = std::move(bytes);
  for (const char* ending : {".cpg", ".CPG", ".dbf", ".DBF", ".prj", ".PRJ", ".shx", ".SHX"}) {
    const std::string part = stem + lower_case(ending);
    const std::filesystem::path file = path.parent_path() / (stem + ending);
    std::error_code ignored;
    if (parts.contains(part) || (own == ".dbf" && !part.ends_with(".cpg")) ||
        !std::filesystem::is_regular_file(file, ignored)) {
      continue;
    }
    parts[part] = read_file({file.string()});
    check_size(size += parts[part].size(), path.string());
  }
  require_memory(2.0 * size, path.string());
  return ZipArchive::pack(parts);
}

}  // namespace

bool in_memory(const Source& source) { return source.bytes || source.columns || source.matrix; }

std::string display_name(const Source& source) {
  return source.path == "-" ? "standard input" : source.path;
}

std::shared_ptr<const std::string> shared_bytes(const Source& source) {
  if (source.bytes) {
    check_size(source.bytes->size(), display_name(source));
    return source.bytes;
  }
  if (in_memory(source)) {
    throw InputError(fmt::format("{} must be a file here, not a {}.", display_name(source),
                                 source.matrix ? "matrix" : "table of columns"));
  }
  std::string bytes = read_file(source);
  if (is_sqlite(bytes)) check_database(source.path);
  return std::make_shared<const std::string>(with_companions(source.path, std::move(bytes)));
}

std::string read_bytes(const Source& source) { return *shared_bytes(source); }

}  // namespace withstand::io
