#include "io/formats/workbook/zip_archive.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include <fmt/core.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "support/cancel.hpp"
#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

struct MemoryFile {
  std::shared_ptr<const std::string> bytes;
  std::size_t at = 0;
  /// The same bytes, while an archive is made.
  std::string* written = nullptr;

  static MemoryFile& of(void* stream) { return *static_cast<MemoryFile*>(stream); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def table{};
    table.opaque = this;
    table.zopen64_file = [](void* self, const void*, int) { return self; };
    table.zread_file = [](void*, void* stream, void* buffer, uLong size) -> uLong {
      MemoryFile& file = of(stream);
      const std::size_t count = file.bytes->copy(static_cast<char*>(buffer), size, file.at);
      file.at += count;
      return count;
    };
    table.zwrite_file = [](void*, void* stream, const void* buffer, uLong size) -> uLong {
      MemoryFile& file = of(stream);
      file.written->replace(file.at, size, static_cast<const char*>(buffer), size);
      file.at += size;
      return size;
    };
    table.ztell64_file = [](void*, void* stream) -> ZPOS64_T { return of(stream).at; };
    table.zseek64_file = [](void*, void* stream, ZPOS64_T offset, int origin) -> long {
      MemoryFile& file = of(stream);
      if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += file.at;
      if (origin == ZLIB_FILEFUNC_SEEK_END) offset += file.bytes->size();
      if (offset > file.bytes->size()) return -1;
      file.at = offset;
      return 0;
    };
    table.zclose_file = table.zerror_file = [](void*, void*) { return 0; };
    return table;
  }
};

}  // namespace

std::string ZipArchive::pack(const std::map<std::string, std::string>& files) {
  const auto bytes = std::make_shared<std::string>();
  MemoryFile file{.bytes = bytes, .written = bytes.get()};
  zlib_filefunc64_def functions = file.functions();
  zipFile zip = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  bool done = zip != nullptr;
  // Without both of these, unzip or Windows takes a name for one in a DOS code page.
  constexpr uLong made_on_unix = 3U << 8U;
  constexpr uLong name_is_utf8 = 1U << 11U;
  constexpr uLong ordinary_file = 0100644UL << 16U;
  const zip_fileinfo undated{.tmz_date = {.tm_mday = 1, .tm_year = 1980},
                             .external_fa = ordinary_file};
  for (const auto& [name, contents] : files) {
    done = done &&
           zipOpenNewFileInZip4(zip, name.c_str(), &undated, nullptr, 0, nullptr, 0, nullptr, 0, 0,
                                0, 0, 0, 0, nullptr, 0, made_on_unix, name_is_utf8) == ZIP_OK &&
           zipWriteInFileInZip(zip, contents.data(), contents.size()) == ZIP_OK;
  }
  if (zipClose(zip, nullptr) != ZIP_OK || !done) throw std::bad_alloc();
  return std::move(*bytes);
}

struct ZipArchive::Zip {
  struct Part {
    unz64_file_pos position;
    ZPOS64_T size;
  };

  MemoryFile file;
  std::unique_ptr<void, int (*)(unzFile)> handle{nullptr, unzClose};
  std::map<std::string, Part> parts;
  std::size_t unpacked = 0;
};

ZipArchive::ZipArchive(std::shared_ptr<const std::string> bytes, std::string name)
    : name_(std::move(name)), zip_(std::make_unique<Zip>(Zip{{std::move(bytes)}})) {
  zlib_filefunc64_def functions = zip_->file.functions();
  zip_->handle.reset(unzOpen2_64("", &functions));
  unzFile zip = zip_->handle.get();
  if (zip == nullptr) fail("it is cut short or damaged");
  for (int status = unzGoToFirstFile(zip); status == UNZ_OK; status = unzGoToNextFile(zip)) {
    std::array<char, 512> path{};
    unz_file_info64 info{};
    unz64_file_pos position{};
    if (unzGetCurrentFileInfo64(zip, &info, path.data(), path.size() - 1, nullptr, 0, nullptr, 0) !=
            UNZ_OK ||
        unzGetFilePos64(zip, &position) != UNZ_OK) {
      fail("its directory is damaged");
    }
    std::ranges::replace(path, '\\', '/');
    zip_->parts.emplace(lower_case(path.data()), Zip::Part{position, info.uncompressed_size});
  }
}

ZipArchive::~ZipArchive() = default;

bool ZipArchive::has(const std::string& part) const {
  return zip_->parts.contains(lower_case(part));
}

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> names;
  names.reserve(zip_->parts.size());
  for (const auto& [name, part] : zip_->parts) names.push_back(name);
  return names;
}

std::size_t ZipArchive::size_of(const std::string& part) const {
  if (!has(part)) fail(fmt::format("its part {} is missing", excerpt(part)));
  return zip_->parts.at(lower_case(part)).size;
}

void ZipArchive::start(const std::string& part) {
  // No more is ever unpacked than the directory states.
  if (size_of(part) > most_unpacked_bytes - zip_->unpacked) {
    throw InputError(fmt::format("{} is beyond the limit of {} MB, unpacked. Save it as CSV.",
                                 name_, grouped(most_unpacked_bytes / 1e6, 0)));
  }
  zip_->unpacked += size_of(part);
  unzFile zip = zip_->handle.get();
  if (unzGoToFilePos64(zip, &zip_->parts.at(lower_case(part)).position) != UNZ_OK ||
      unzOpenCurrentFile(zip) != UNZ_OK) {
    fail("it cannot be unpacked");
  }
}

std::size_t ZipArchive::next(std::span<char> buffer) {
  cancel_point();
  const int size = unzReadCurrentFile(zip_->handle.get(), buffer.data(), buffer.size());
  if (size < 0) fail("it cannot be unpacked");
  if (size == 0 && unzCloseCurrentFile(zip_->handle.get()) != UNZ_OK) fail("a checksum is wrong");
  return size;
}

std::string ZipArchive::read(const std::string& part) {
  start(part);
  require_memory(2.0 * size_of(part), name_);
  std::string contents;
  std::array<char, 1 << 16> block{};
  while (const std::size_t size = next(block)) contents.append(block.data(), size);
  return contents;
}

void ZipArchive::fail(std::string_view cause) const {
  throw InputError(fmt::format(
      "{} cannot be read as a workbook or a zip archive: {}. Save it again as .xlsx, or as CSV.",
      name_, cause));
}

}  // namespace withstand::io
