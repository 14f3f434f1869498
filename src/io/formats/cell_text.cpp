#include "io/formats/cell_text.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace withstand::io {
namespace {

using namespace std::string_view_literals;

constexpr std::array paddings{" "sv,      "\t"sv,     "\r"sv,     "\n"sv,
                              "\0"sv,     "\u00A0"sv, "\u2007"sv, "\u2009"sv,
                              "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};

}  // namespace

std::string_view unpadded(std::string_view text) {
  for (std::size_t before = 0; before != text.size() && !is_tight(text);) {
    before = text.size();
    for (const std::string_view padding : paddings) {
      if (text.starts_with(padding)) text.remove_prefix(padding.size());
      if (text.ends_with(padding)) text.remove_suffix(padding.size());
    }
  }
  return text;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

bool is_whole_number(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

bool is_missing(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.back()) || cell.size() > 6) return false;
  constexpr std::array words{"nan"sv, "-nan"sv, "na"sv, "<na>"sv, "null"sv, "<null>"sv, "none"sv};
  return std::ranges::find(words, lower_case(cell)) != words.end();
}

std::string excerpt(std::string_view text, std::size_t most) {
  std::size_t end = std::min(most, text.size());
  while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) >> 6U) == 2) --end;
  std::string cut(text.substr(0, end));
  std::ranges::replace(cut, '\0', '?');
  return end < text.size() ? cut + "..." : cut;
}

std::string as_typed(std::string_view argument) {
  if (argument.find_first_of(" \t\n()[]{}$&;*?!<>|'\"`\\~") == none && !argument.starts_with('#'))
    return std::string(argument);
  std::string quoted = "'";
  for (const char letter : argument) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

std::string quoted_item(const std::string& text) {
  if (text.find_first_of(",\"") == none) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace withstand::io
