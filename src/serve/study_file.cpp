#include "serve/study_file.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/encoding.hpp"
#include "io/formats/limits.hpp"
#include "io/input/saved_json.hpp"
#include "io/output/write_json.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"
#include "withstand/version.hpp"

namespace withstand::serve {
namespace {

constexpr std::string_view study_mark = "withstand study";
constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string to_base64(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size() / 3 * 4 + 4);
  for (std::size_t start = 0; start < bytes.size(); start += 3) {
    const std::string_view three = bytes.substr(start, 3);
    std::uint32_t bits = 0;
    for (std::size_t k = 0; k < three.size(); ++k) {
      bits |= static_cast<std::uint32_t>(static_cast<unsigned char>(three[k])) << (16 - 8 * k);
    }
    for (std::size_t k = 0; k < 4; ++k) {
      text += k <= three.size() ? base64_digits[(bits >> (18 - 6 * k)) & 63U] : '=';
    }
  }
  return text;
}

/// Empty unless it is whole and has only those digits.
std::optional<std::string> from_base64(std::string_view text) {
  if (text.size() % 4 != 0) return std::nullopt;
  for (int k = 0; k < 2 && text.ends_with('='); ++k) text.remove_suffix(1);
  std::array<std::uint8_t, 256> values{};
  values.fill(64);
  for (std::uint8_t k = 0; k < 64; ++k) values[static_cast<unsigned char>(base64_digits[k])] = k;
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3 + 2);
  std::uint32_t bits = 0;
  unsigned count = 0;
  for (const unsigned char digit : text) {
    if (values[digit] == 64) return std::nullopt;
    bits = (bits << 6U) | values[digit];
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes += static_cast<char>(bits >> count);
  }
  return bytes;
}

Files files_in(const Json& list) {
  Files files;
  for (const Json& entry : list.get_ref<const Json::array_t&>()) {
    const auto name = entry.at("name").get<std::string>();
    auto bytes = from_base64(entry.at("base64").get_ref<const std::string&>());
    if (!bytes || entry.value("bytes", bytes->size()) != bytes->size()) {
      throw InputError(fmt::format("its file '{}' is damaged.", io::excerpt(name)));
    }
    const File file = admitted(name, std::make_shared<const std::string>(std::move(*bytes)));
    if (!files.emplace(name, file).second) {
      throw InputError(fmt::format("it has two files called '{}'.", name));
    }
    check_room(files);
  }
  return files;
}

Study study_of(const Json& saved) {
  if (saved.value("kind", "") != study_mark) throw InputError("it is no saved study.");
  Study study{.files = files_in(saved.at("files"))};
  study.question = question_in(saved.at("question"), study.files);
  if (const Json answer = saved.value("answer", Json()); !answer.is_null()) {
    study.saved_answer = figures_in(answer);
  }
  const Json variants = saved.value("variants", Json::array());
  for (const Json& variant : variants.get_ref<const Json::array_t&>()) {
    study.keep({variant.at("name").get<std::string>(),
                question_in(variant.at("question"), study.files),
                figures_in(variant.at("answer"))});
  }
  return study;
}

}  // namespace

std::string study_text(const Study& study) {
  Json saved{{"kind", study_mark}, {"format_version", io::format_version}, {"version", version()}};
  saved.update(outline_json(study));
  for (Json& file : saved["files"]) {
    file.erase("sheets");
    file["base64"] = to_base64(*study.files.at(file["name"].get<std::string>()).bytes);
  }
  return io::document(saved);
}

bool is_study(std::string_view bytes) {
  if (bytes.substr(0, 400).find('{') == std::string_view::npos) return false;
  std::string text(bytes);
  std::erase(text, '\0');  // as UTF-16
  return text.find(fmt::format("\"{}\"", study_mark)) != std::string::npos &&
         text.find("\"question\"") != std::string::npos;
}

void check_nesting(std::string_view json, std::string_view origin) {
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t k = 0; k < json.size(); ++k) {
    const char letter = json[k];
    if (letter == '\\') ++k;
    if (letter == '"') quoted = !quoted;
    if (quoted) continue;
    if ((letter == ']' || letter == '}') && depth > 0) --depth;
    if ((letter == '[' || letter == '{') && ++depth > io::deepest_nesting) {
      throw InputError(fmt::format("{} nests deeper than {}.", origin, io::deepest_nesting));
    }
  }
}

Study study_in(std::shared_ptr<const std::string> bytes, const std::string& origin) {
  // An editor may have saved it as UTF-16.
  bytes = io::decoded(bytes, origin, {}, [](const std::string&) {});
  check_nesting(*bytes, origin);
  if (is_study(*bytes) && !trimmed(*bytes).ends_with('}')) {
    throw InputError(origin +
                     " is not a saved study: it is cut short. Save, copy or download it again.");
  }
  Study study;
  io::read_saved(*bytes, origin, "a saved study", [&](const Json& saved) {
    try {
      study = study_of(saved);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} cannot be opened: {}", origin, error.what()));
    }
  });
  return study;
}

}  // namespace withstand::serve
