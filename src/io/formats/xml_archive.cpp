#include "io/formats/xml_archive.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <map>
#include <new>
#include <utility>

#include <expat.h>
#include <fmt/core.h>
#include <minizip/unzip.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

constexpr int block_size = 1 << 18;
/// Expat starts an unfinished tag again with each block, which would take quadratic time.
constexpr XML_Index longest_tag = 1 << 22;

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

struct MemoryFile {
  std::shared_ptr<const std::string> bytes;
  std::size_t at = 0;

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

/// Carries a handler's exception around expat, which is C.
class XmlParser {
 public:
  XmlParser(const XmlArchive& archive, XmlHandler& handler) : archive_(archive), handler_(handler) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* data, const char* name, const char** attributes) {
          guarded(data, [&](XmlParser& self) { self.open({local_name(name), attributes}); });
        },
        [](void* data, const char* name) {
          guarded(data, [&](XmlParser& self) {
            --self.depth_;
            self.handler_.close(local_name(name));
          });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* text, int size) {
      guarded(data, [&](XmlParser& self) { self.handler_.text(std::string_view(text, size)); });
    });
    XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* data, const char*, const char*, const char*, int) {
          guarded(data, [](XmlParser& self) { self.archive_.fail("its XML has a DOCTYPE"); });
        });
  }

  /// Returns whether the part goes on.
  bool read_block(unzFile zip) {
    void* const buffer = XML_GetBuffer(parser_.get(), block_size);
    if (buffer == nullptr) throw std::bad_alloc();
    const int size = unzReadCurrentFile(zip, buffer, block_size);
    if (size < 0) archive_.fail("it cannot be unpacked");
    const XML_Status status = XML_ParseBuffer(parser_.get(), size, size == 0 ? 1 : 0);
    if (error_) std::rethrow_exception(error_);
    if (status != XML_STATUS_OK) {
      archive_.fail(
          fmt::format("its XML is bad: {}", XML_ErrorString(XML_GetErrorCode(&*parser_))));
    }
    unparsed_ += size;
    if (unparsed_ > longest_tag) archive_.fail("an XML tag has no end");
    return size > 0;
  }

 private:
  template <class Step>
  static void guarded(void* data, Step step) {
    XmlParser& self = *static_cast<XmlParser*>(data);
    if (self.error_) return;
    self.unparsed_ = 0;
    try {
      step(self);
    } catch (...) {
      self.error_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void open(const XmlElement& element) {
    if (++depth_ > deepest_nesting) {
      archive_.fail(fmt::format("its XML is nested beyond the limit of {}", deepest_nesting));
    }
    handler_.open(element);
  }

  const XmlArchive& archive_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                  XML_ParserFree};
  std::size_t depth_ = 0;
  XML_Index unparsed_ = 0;
  std::exception_ptr error_;
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

struct XmlArchive::Zip {
  struct Part {
    unz64_file_pos position;
    ZPOS64_T size;
  };

  MemoryFile file;
  std::unique_ptr<void, int (*)(unzFile)> handle{nullptr, unzClose};
  std::map<std::string, Part> parts;
  std::size_t unpacked = 0;
};

XmlArchive::XmlArchive(std::shared_ptr<const std::string> bytes, std::string name)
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

XmlArchive::~XmlArchive() = default;

bool XmlArchive::has(const std::string& part) const {
  return zip_->parts.contains(lower_case(part));
}

void XmlArchive::parse(const std::string& part, XmlHandler& handler) {
  if (!has(part)) fail(fmt::format("its part {} is missing", excerpt(part)));
  const Zip::Part& entry = zip_->parts.at(lower_case(part));
  // No more is ever unpacked than the directory states.
  if (entry.size > most_unpacked_bytes - zip_->unpacked) {
    throw InputError(
        fmt::format("{} is beyond the limit of {} MB for an unpacked workbook. Save it as CSV.",
                    name_, grouped(most_unpacked_bytes / 1e6, 0)));
  }
  zip_->unpacked += entry.size;
  unzFile zip = zip_->handle.get();
  if (unzGoToFilePos64(zip, &entry.position) != UNZ_OK || unzOpenCurrentFile(zip) != UNZ_OK) {
    fail("it cannot be unpacked");
  }
  for (XmlParser parser(*this, handler); parser.read_block(zip);) {
    cancel_point();
  }
  if (unzCloseCurrentFile(zip) != UNZ_OK) fail("a checksum is wrong");
}

void XmlArchive::fail(std::string_view cause) const {
  throw InputError(fmt::format(
      "{} cannot be read as a workbook: {}. Save it again as .xlsx, or as CSV.", name_, cause));
}

}  // namespace withstand::io
