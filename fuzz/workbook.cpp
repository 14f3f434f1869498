// An .xls or a zip archive as it is, or XML parts that are packed here: checksums would stop
// nearly every mutation before it reached the XML.

#include <algorithm>
#include <array>
#include <initializer_list>
#include <utility>

#include <zlib.h>

#include "harness.hpp"

namespace {

constexpr std::array<std::string_view, 7> parts{
    "_rels/.rels",  "xl/_rels/book.xml.rels", "xl/book.xml",  "xl/strings.xml",
    "xl/style.xml", "xl/sheet1.xml",          "xl/sheet2.xml"};

/// Each value with its width in bytes, the lowest byte first.
std::string fields(std::initializer_list<std::pair<std::size_t, int>> values) {
  std::string bytes;
  for (auto [value, width] : values) {
    for (; width > 0; --width, value /= 256) bytes += static_cast<char>(value % 256);
  }
  return bytes;
}

std::string stored_zip(const std::vector<std::string_view>& contents) {
  std::string files, directory;
  const std::size_t count = std::min(contents.size(), parts.size());
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t size = contents[k].size();
    const uLong sum = crc32(0, reinterpret_cast<const Bytef*>(contents[k].data()), size);
    const std::string entry =
        fields({{20, 2}, {0, 8}, {sum, 4}, {size, 4}, {size, 4}, {parts[k].size(), 2}, {0, 2}});
    directory.append("PK\1\2").append(fields({{20, 2}})).append(entry);
    directory.append(fields({{0, 10}, {files.size(), 4}})).append(parts[k]);
    files.append("PK\3\4").append(entry).append(parts[k]).append(contents[k]);
  }
  return files + directory + "PK\5\6" +
         fields({{0, 4}, {count, 2}, {count, 2}, {directory.size(), 4}, {files.size(), 4}, {0, 2}});
}

}  // namespace

void withstand::fuzz::test_one(std::string_view input) {
  const bool whole = input.starts_with("PK") || input.starts_with("\xD0\xCF");
  read({.places = source_of(whole ? input : stored_zip(pieces_of(input)))});
}
