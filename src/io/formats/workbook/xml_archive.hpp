#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "io/formats/workbook/zip_archive.hpp"

namespace withstand::io {

/// An element that opens. Names are without their namespace prefix.
struct XmlElement {
  std::string_view name;
  const char** attributes;

  /// Blank if it is absent.
  std::string_view operator[](std::string_view attribute) const;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const XmlElement& element) = 0;
  virtual void text(std::string_view) {}
  virtual void close(std::string_view) {}
};

/// Is told what is wrong, and must throw.
using XmlFault = std::function<void(std::string_view cause)>;

/// For XML that is in memory.
void parse_xml(std::string_view text, XmlHandler& handler, const XmlFault& fail);

/// A zip archive of XML parts, which are parsed as they are unpacked. Throws InputError on damage,
/// and beyond the limits of size and nesting.
class XmlArchive : public ZipArchive {
 public:
  using ZipArchive::ZipArchive;

  void parse(const std::string& part, XmlHandler& handler);
};

}  // namespace withstand::io
