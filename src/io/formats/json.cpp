#include "io/formats/json.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace withstand::io {

Json parse_json(std::string_view text, const Json::parser_callback_t& keep, bool throws) {
  return Json::parse(text, keep, throws);
}

std::string dump(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_json(std::string& text, std::string_view value) {
  const auto stands_for_itself = [](char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  };
  if (!std::ranges::all_of(value, stands_for_itself)) {
    text += dump(value);
    return;
  }
  text += '"';
  text += value;
  text += '"';
}

void append_json(std::string& text, double value) {
  if (!std::isfinite(value)) {
    text += "null";
    return;
  }
  std::array<char, 64> digits;
  char* const first = digits.data();
  text.append(first, nlohmann::detail::to_chars(first, first + digits.size(), value) - first);
}

}  // namespace withstand::io
