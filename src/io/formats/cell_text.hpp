#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace withstand::io {

inline constexpr std::size_t none = std::string_view::npos;

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Whether both ends are visible ASCII, as in nearly every cell.
inline bool is_tight(std::string_view text) {
  const auto visible = [](char letter) { return letter > ' ' && letter <= '~'; };
  return text.empty() || (visible(text.front()) && visible(text.back()));
}

/// Without spaces of any width, NULs and byte-order marks at either end.
std::string_view unpadded(std::string_view text);

bool is_ascii(std::string_view text);

/// Digits alone.
bool is_whole_number(std::string_view text);

/// Blank, or how pandas, R and databases write a missing value. A spreadsheet's #N/A is a fault.
bool is_missing(std::string_view cell);

/// For a message: cut at a whole letter after about `most` bytes, and without a NUL to end it.
std::string excerpt(std::string_view text, std::size_t most = 60);

/// For advice: in quotes, if a shell needs them.
std::string as_typed(std::string_view argument);

/// As an item of a list with commas.
std::string quoted_item(const std::string& text);

}  // namespace withstand::io
