#include "io/formats/signatures.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void refuse_kind(const std::string& name, std::string_view kind) {
  throw InputError(
      fmt::format("{} is {}, which is not read. Save it as .xlsx, CSV or GeoJSON.", name, kind));
}

}  // namespace

bool is_shapefile(std::string_view bytes) { return bytes.starts_with("\0\0\x27\x0A"sv); }

bool is_dbase(std::string_view bytes) {
  // A version, then the year, month and day.
  return bytes.size() > 32 && "\x03\x04\x05\x30\x31\x83\x8B\xF5"sv.find(bytes[0]) != none &&
         static_cast<unsigned char>(bytes[2]) <= 12 && static_cast<unsigned char>(bytes[3]) <= 31 &&
         bytes.substr(12, 2) == "\0\0"sv;
}

bool is_sqlite(std::string_view bytes) { return bytes.starts_with("SQLite format 3"); }

bool is_kml(std::string_view bytes) {
  const std::string_view start = unpadded(bytes.substr(0, 2048));
  return start.starts_with('<') && start.find("<kml") != none;
}

bool is_compound_document(std::string_view bytes) { return bytes.starts_with("\xD0\xCF\x11\xE0"); }

void refuse_foreign_format(std::string_view bytes, const std::string& name) {
  if (is_shapefile(bytes)) {
    throw InputError(fmt::format(
        "{} is one part of a shapefile. Give the path of its .shp, or a zip of all parts.", name));
  }
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> formats{{
      {"\x1F\x8B", "compressed with gzip"},
      {"PAR1\x15", "a Parquet file"},
      {"ARROW1", "an Arrow file"},
      {"%PDF-", "a PDF document"},
      {"<?xml", "XML"},
      {"<!doctype", "a web page"},
      {"<html", "a web page"},
  }};
  const std::string start = lower_case(bytes.substr(0, 16));
  for (const auto& [signature, kind] : formats) {
    if (start.starts_with(lower_case(signature))) refuse_kind(name, kind);
  }
}

void refuse_binary(std::string_view text, const std::string& name) {
  const std::string_view start = unpadded(text.substr(0, 1024));
  const auto is_control = [](char byte) { return byte >= 0 && byte < '\t'; };
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(start, is_control));
  if (controls > 4 + start.size() / 8) refuse_kind(name, "binary data");
}

}  // namespace withstand::io
