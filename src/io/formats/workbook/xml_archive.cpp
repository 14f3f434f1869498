#include "io/formats/workbook/xml_archive.hpp"

#include <exception>
#include <new>
#include <utility>

#include <expat.h>
#include <fmt/core.h>

#include "io/formats/limits.hpp"
#include "support/cancel.hpp"

namespace withstand::io {
namespace {

constexpr int block_size = 1 << 18;
/// Expat starts an unfinished tag again with each block, which would take quadratic time.
constexpr XML_Index longest_tag = 1 << 22;

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

/// Carries a handler's exception around expat, which is C.
class XmlParser {
 public:
  XmlParser(XmlHandler& handler, XmlFault fail) : handler_(handler), fail_(std::move(fail)) {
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
          guarded(data, [](XmlParser& self) { self.fail_("its XML has a DOCTYPE"); });
        });
  }

  /// `fill` gives the size of what it has put into a buffer. Returns whether the text goes on.
  template <class Fill>
  bool read_block(Fill fill) {
    void* const buffer = XML_GetBuffer(parser_.get(), block_size);
    if (buffer == nullptr) throw std::bad_alloc();
    const int size = static_cast<int>(fill(std::span(static_cast<char*>(buffer), block_size)));
    const XML_Status status = XML_ParseBuffer(parser_.get(), size, size == 0 ? 1 : 0);
    if (error_) std::rethrow_exception(error_);
    if (status != XML_STATUS_OK) {
      fail_(fmt::format("its XML is bad: {}", XML_ErrorString(XML_GetErrorCode(&*parser_))));
    }
    unparsed_ += size;
    if (unparsed_ > longest_tag) fail_("an XML tag has no end");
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
      fail_(fmt::format("its XML is nested beyond the limit of {}", deepest_nesting));
    }
    handler_.open(element);
  }

  XmlHandler& handler_;
  XmlFault fail_;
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

void parse_xml(std::string_view text, XmlHandler& handler, const XmlFault& fail) {
  const auto fill = [&](std::span<char> buffer) {
    const std::size_t size = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(size);
    return size;
  };
  for (XmlParser parser(handler, fail); parser.read_block(fill);) cancel_point();
}

void XmlArchive::parse(const std::string& part, XmlHandler& handler) {
  start(part);
  XmlParser parser(handler, [&](std::string_view cause) { fail(cause); });
  while (parser.read_block([&](std::span<char> buffer) { return next(buffer); })) {
  }
}

}  // namespace withstand::io
