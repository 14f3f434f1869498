#include "io/formats/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#include <fmt/core.h>
#include <iconv.h>
#include <utf8.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/signatures.hpp"
#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view remedy =
    "Save it as UTF-8, or name its code page, as in --encoding windows-1250 (Central European), "
    "windows-1251 (Cyrillic), windows-1252 (Western), cp932 (Japanese), cp936 (Chinese) or cp949 "
    "(Korean).";

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

std::size_t line_after(std::string_view text) {
  return 1 + std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'));
}

std::size_t first_high(std::string_view text) {
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (at < text.size() && !is_high(text[at])) ++at;
  return at;
}

std::size_t first_invalid(std::string_view text) {
  const auto found = utf8::find_invalid(text.begin() + first_high(text), text.end());
  return found == text.end() ? none : found - text.begin();
}

const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return nullptr;
}

/// Digits and delimiters in UTF-16 have a NUL, always on the same side.
const char* unmarked_utf16(std::string_view bytes) {
  bytes = bytes.substr(0, 4096);
  std::array<std::size_t, 2> nuls{};
  for (std::size_t at = 0; at < bytes.size(); ++at) nuls[at % 2] += bytes[at] == 0 ? 1 : 0;
  if (nuls[1] > bytes.size() / 4 && nuls[0] * 8 < nuls[1]) return "UTF-16LE";
  if (nuls[0] > bytes.size() / 4 && nuls[1] * 8 < nuls[0]) return "UTF-16BE";
  return nullptr;
}

/// In Western text an accent stands among plain letters. Other scripts, read as Windows-1252, give
/// runs of accents or signs inside words; so does UTF-8 with a stray byte.
bool looks_western(std::string_view bytes) {
  constexpr std::string_view anywhere =
      "\x80\x85\x91\x92\x93\x94\x96\x97\x99\x9A\x9C\x9E\xA0\xAA"
      "\xAB\xAE\xB0\xB2\xB4\xB7\xBA\xBB";
  constexpr std::string_view capitals = "\x8A\x8C\x8E";
  const auto is_small = [&](std::size_t at) {
    return at < bytes.size() && ((bytes[at] >= 'a' && bytes[at] <= 'z') ||
                                 static_cast<unsigned char>(bytes[at]) >= 0xDF);
  };
  std::size_t run = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    run = byte >= 0x80 && byte != 0xA0 ? run + 1 : 0;
    if (byte < 0x80) continue;
    const std::string_view next = bytes.substr(at, 4);
    if (run > 2 || utf8::find_invalid(next.begin(), next.end()) != next.begin()) return false;
    if (byte >= 0xC0 || anywhere.find(bytes[at]) != none) continue;
    if (is_small(at - 1) || (is_small(at + 1) && capitals.find(bytes[at]) == none)) return false;
  }
  return true;
}

std::string converted(std::string_view bytes, const std::string& encoding,
                      const std::string& name) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("{}: there is no encoding '{}'. {}", name, encoding, remedy));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened,
                                                                                    iconv_close);
  require_memory(3.0 * bytes.size(), name);
  std::string text;
  std::array<char, 1 << 14> block{};
  char* in = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  for (bool flushed = false; !flushed;) {
    char* out = block.data();
    std::size_t room = block.size();
    flushed = left == 0;  // some code pages hold a letter back, in case an accent follows
    const bool stuck =
        iconv(opened, flushed ? nullptr : &in, &left, &out, &room) == none && errno != E2BIG;
    text.append(block.data(), out);
    if (stuck) {
      throw InputError(fmt::format("{}, line {}: this is not {} text. {}", name, line_after(text),
                                   encoding, remedy));
    }
  }
  return text;
}

/// What Windows, Python and browsers call a code page, as iconv calls it. Empty if it is no such
/// name. Windows adds letters to the standards whose names it uses.
std::string code_page_called(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 20> names{{
      {"utf8", "UTF-8"},        {"utf8sig", "UTF-8"},      {"utf8bom", "UTF-8"},
      {"utf16le", "UTF-16LE"},  {"utf16be", "UTF-16BE"},   {"latin1", "CP1252"},
      {"ansi", "CP1252"},       {"macroman", "MACINTOSH"}, {"shiftjis", "CP932"},
      {"sjis", "CP932"},        {"mskanji", "CP932"},      {"eucjp", "EUC-JP-MS"},
      {"gb2312", "GB18030"},    {"gbk", "GB18030"},        {"euckr", "CP949"},
      {"ksc56011987", "CP949"}, {"uhc", "CP949"},          {"big5", "CP950"},
      {"tis620", "CP874"},      {"koi8r", "KOI8-R"},
  }};
  std::string key = lower_case(name);
  std::erase_if(key, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
  for (const auto& [alias, page] : names) {
    if (key == alias) return std::string(page);
  }
  const std::size_t digits = key.find_last_not_of("0123456789") + 1;
  const std::string maker = key.substr(0, digits);
  const std::string number = key.substr(digits);
  if ((maker.empty() || maker == "iso") && number.starts_with("8859") && number.size() > 4) {
    return "ISO-8859-" + number.substr(4);
  }
  const bool windows = maker.empty() || maker == "cp" || maker == "ms" || maker == "win" ||
                       maker == "windows" || maker == "ansi" || maker == "oem";
  if (!windows || number.empty()) return "";
  // Windows numbers the parts of ISO 8859 from 28591 on.
  if (number.size() == 5 && number >= "28591" && number <= "28606") {
    return fmt::format("ISO-8859-{}", std::stoi(number) - 28590);
  }
  return number == "65001" ? "UTF-8" : number == "54936" ? "GB18030" : "CP" + number;
}

std::string converted_by_any_name(std::string_view bytes, const std::string& encoding,
                                  const std::string& name) {
  const std::string page = code_page_called(encoding);
  if (page.empty()) return converted(bytes, encoding, name);
  try {
    // Where Windows has put letters, a standard may have control codes instead of nothing.
    std::string text = converted(bytes, encoding, name);
    const auto is_control = [](unsigned char lead, unsigned char next) {
      return lead == 0xC2 && next < 0xA0;
    };
    if (std::ranges::adjacent_find(text, is_control) == text.end()) return text;
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the other name may fit
  }
  return converted(bytes, page, name);
}

std::string_view first_accented_word(std::string_view text) {
  constexpr std::string_view breaks = ",;|\t\r\n\"";
  const std::size_t at = first_high(text);
  const std::size_t start = text.find_last_of(breaks, at) + 1;
  return text.substr(start, text.find_first_of(breaks, at) - start);
}

}  // namespace

std::string name_for_iconv(const std::string& encoding, const std::string& name) {
  const std::string page = code_page_called(encoding);
  converted("", page.empty() ? encoding : page, name);  // refuses an unknown one
  return page.empty() ? encoding : page;
}

std::shared_ptr<const std::string> decoded(const std::shared_ptr<const std::string>& bytes,
                                           const std::string& name,
                                           const std::optional<std::string>& encoding,
                                           const NoteHandler& note) {
  const char* known = marked_encoding(*bytes);
  if (known == nullptr) known = encoding ? encoding->c_str() : unmarked_utf16(*bytes);
  if (known != nullptr && code_page_called(known) != "UTF-8") {
    return std::make_shared<const std::string>(converted_by_any_name(*bytes, known, name));
  }
  const std::size_t invalid = first_invalid(*bytes);
  if (invalid == none) return bytes;
  if (known != nullptr || !looks_western(*bytes)) {
    refuse_foreign_format(*bytes, name);
    refuse_binary(*bytes, name, false);
    throw InputError(fmt::format("{}, line {}: the byte 0x{:02X} is not UTF-8 text. {}", name,
                                 line_after(std::string_view(*bytes).substr(0, invalid)),
                                 static_cast<unsigned char>((*bytes)[invalid]), remedy));
  }
  auto text = std::make_shared<const std::string>(converted(*bytes, "windows-1252", name));
  note(fmt::format(
      "{} is not UTF-8, and was read as Windows-1252. If '{}' is wrong, give --encoding", name,
      excerpt(first_accented_word(*text))));
  return text;
}

}  // namespace withstand::io
