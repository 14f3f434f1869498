#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

namespace withstand::io {

using Json = nlohmann::ordered_json;

/// Of every JSON file that is written. Files of this version and all earlier ones must stay
/// readable.
inline constexpr int format_version = 1;

// The parser and the printer are slow to compile, so they are instantiated here alone.

/// `keep` may leave parts out. On bad text it throws Json::exception, or else gives a value that
/// is_discarded().
Json parse_json(std::string_view text, const Json::parser_callback_t& keep = nullptr,
                bool throws = true);

/// Compact, and safe on text that is not UTF-8.
std::string dump(const Json& value);

/// These append what dump() would give, and are quick enough for millions of values.
void append_json(std::string& text, std::string_view value);
void append_json(std::string& text, double value);

}  // namespace withstand::io
