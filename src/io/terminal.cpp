#include <algorithm>

#include <fmt/core.h>
#include <utf8.h>

#include "withstand/output.hpp"

namespace withstand {
namespace {

bool is_control(char32_t letter) {
  const bool reorders_or_breaks =
      (letter >= 0x2028 && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
  return letter < 0x20 || (letter >= 0x7F && letter < 0xA0) || reorders_or_breaks;
}

constexpr auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~'; };

}  // namespace

std::string terminal_safe(std::string_view text, bool keep_layout) {
  std::string safe;
  safe.reserve(text.size());
  for (auto at = text.begin(); at != text.end();) {
    for (const auto valid_end = utf8::find_invalid(at, text.end()); at != valid_end;) {
      const auto start = std::find_if_not(at, valid_end, is_plain);
      safe.append(at, start);
      at = start;
      if (at == valid_end) break;
      const auto letter = utf8::unchecked::next(at);
      if (is_control(letter) && !(keep_layout && (letter == '\n' || letter == '\t'))) {
        safe += fmt::format("\\u{:04x}", static_cast<unsigned>(letter));
      } else {
        safe.append(start, at);
      }
    }
    if (at == text.end()) break;
    safe += "\uFFFD";
    ++at;
  }
  return safe;
}

}  // namespace withstand
