#include "io/formats/workbook/biff_records.hpp"

#include <algorithm>
#include <iterator>
#include <memory>

#include <utf8.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/encoding.hpp"

namespace withstand::io {

BiffRecords::BiffRecords(const CompoundFile& file, std::string_view stream, std::string code_page)
    : file_(file), rest_(stream), code_page_(std::move(code_page)) {}

std::uint32_t BiffRecords::next() {
  const std::uint32_t type = file_.number(rest_, 0, 2);
  const std::size_t size = file_.number(rest_, 2, 2);
  if (4 + size > rest_.size()) file_.fail();
  record_ = rest_.substr(4, size);
  rest_.remove_prefix(4 + size);
  return type;
}

bool BiffRecords::is_continued() const {
  constexpr std::uint32_t continuation = 0x3C;
  return rest_.size() >= 4 && file_.number(rest_, 0, 2) == continuation;
}

void BiffRecords::go_on() {
  while (record_.empty()) {
    if (!is_continued()) file_.fail();
    next();
  }
}

void BiffRecords::skip(std::size_t bytes) {
  while (bytes > 0) {
    go_on();
    const std::size_t step = std::min(bytes, record_.size());
    record_.remove_prefix(step);
    bytes -= step;
  }
}

std::uint32_t BiffRecords::whole(std::size_t bytes) {
  go_on();
  const std::uint32_t value = file_.number(record_, 0, bytes);
  record_.remove_prefix(bytes);
  return value;
}

std::uint64_t BiffRecords::eight_bytes() {
  const std::uint64_t low = whole(4);
  return low | std::uint64_t{whole(4)} << 32U;
}

std::string BiffRecords::text(std::size_t length_bytes) {
  const std::size_t length = whole(length_bytes);
  if (length == 0 && record_.empty()) return "";
  if (code_page_.empty()) return unicode_text(length);
  std::string bytes;
  while (bytes.size() < length) bytes += static_cast<char>(whole(1));
  if (is_ascii(bytes)) return bytes;
  return *decoded(std::make_shared<const std::string>(bytes), file_.name(), code_page_, nullptr);
}

std::string BiffRecords::unicode_text(std::size_t length) {
  enum : std::uint32_t { two_bytes_each = 1, has_phonetics = 4, has_runs = 8 };
  std::uint32_t flags = whole(1);
  const std::size_t runs = (flags & has_runs) != 0 ? whole(2) : 0;
  const std::size_t phonetics = (flags & has_phonetics) != 0 ? whole(4) : 0;
  std::u16string units;
  while (units.size() < length) {
    if (record_.empty()) flags = whole(1);  // each part of a text states its own width
    units += static_cast<char16_t>(whole((flags & two_bytes_each) != 0 ? 2 : 1));
  }
  skip(4 * runs + phonetics);
  std::string text;
  try {
    utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
  } catch (const utf8::exception&) {
    file_.fail("a text is not Unicode");
  }
  return text;
}

}  // namespace withstand::io
