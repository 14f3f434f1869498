#include "io/formats/vocabulary.hpp"

#include <utility>

#include "io/formats/cell_text.hpp"
#include "support/text.hpp"

namespace withstand::io {

namespace {

/// lower_case() with the capitals of Latin-1 and of Russian too, which take two bytes.
std::string folded(std::string_view text) {
  std::string lower = lower_case(text);
  for (std::size_t at = 0; at + 1 < lower.size(); ++at) {
    const auto lead = static_cast<unsigned char>(lower[at]);
    unsigned code = ((lead & 0x1FU) << 6U) | (static_cast<unsigned char>(lower[at + 1]) & 0x3FU);
    const bool capital =
        (code >= U'À' && code <= U'Þ' && code != U'×') || (code >= U'А' && code <= U'Я');
    if ((lead & 0xE0U) != 0xC0U || !capital) continue;
    code += 0x20;
    lower[at] = static_cast<char>(0xC0U | (code >> 6U));
    lower[at + 1] = static_cast<char>(0x80U | (code & 0x3FU));
  }
  return lower;
}

}  // namespace

std::string header_key(std::string_view header) {
  std::string key;
  const std::string lower = folded(header.substr(0, header.find_first_of("([", 1)));
  for (std::string_view rest = unpadded(lower); !rest.empty(); rest = unpadded(rest.substr(1))) {
    const char letter = rest.front();
    if (is_digit(letter) || (letter >= 'a' && letter <= 'z') ||
        static_cast<unsigned char>(letter) >= 0x80) {
      key += letter;
    }
  }
  return key;
}

void Vocabulary::add(std::string_view header) {
  if (std::string key = header_key(header); !key.empty()) keys_.insert(std::move(key));
}

std::size_t Vocabulary::matches(const Cells& cells, std::size_t row) const {
  std::unordered_set<std::string> found;
  for (std::size_t column = 0; column < cells.size(row); ++column) {
    std::string key = header_key(cells.text(row, column));
    if (keys_.contains(key)) found.insert(std::move(key));
  }
  return found.size();
}

}  // namespace withstand::io
