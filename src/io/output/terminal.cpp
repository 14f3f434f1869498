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

/// The length of a start of `text` that needs no change. Whole blocks, so that it vectorises.
std::size_t plain_blocks(std::string_view text, bool keep_layout) {
  constexpr std::size_t block = 128;
  std::size_t length = 0;
  for (; length + block <= text.size(); length += block) {
    unsigned char plain = 0;
    unsigned char breaks = 0;
    for (std::size_t k = 0; k < block; ++k) {
      plain += is_plain(text[length + k]) ? 1 : 0;
      breaks += text[length + k] == '\n' ? 1 : 0;
    }
    if (plain + (keep_layout ? breaks : 0U) < block) break;
  }
  return length;
}

}  // namespace

std::string terminal_safe(std::string_view text, bool keep_layout) {
  std::string safe;
  safe.reserve(text.size());
  safe.append(text.substr(0, plain_blocks(text, keep_layout)));
  for (auto at = text.begin() + safe.size(); at != text.end();) {
    const auto start = std::find_if_not(at, text.end(), is_plain);
    safe.append(at, start);
    at = start;
    if (at == text.end()) break;
    const auto longest_letter = std::min<std::ptrdiff_t>(4, text.end() - at);
    if (utf8::find_invalid(at, at + longest_letter) == at) {
      safe += "\uFFFD";
      ++at;
      continue;
    }
    const auto letter = utf8::unchecked::next(at);
    if (is_control(letter) && !(keep_layout && (letter == '\n' || letter == '\t'))) {
      safe += fmt::format("\\u{:04x}", static_cast<unsigned>(letter));
    } else {
      safe.append(start, at);
    }
  }
  return safe;
}

}  // namespace withstand
