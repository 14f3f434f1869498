#include "io/formats/gis/gis_parts.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/encoding.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/workbook/zip_archive.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Kind = GisParts::Kind;

std::shared_ptr<const std::string> shared(std::string bytes) {
  return std::make_shared<const std::string>(std::move(bytes));
}

GisParts one_file(Kind kind, const std::string& file, std::shared_ptr<const std::string> bytes) {
  return {kind, {{file, std::move(bytes)}}, {{file, ""}}};
}

/// Adds a .dbf whose fields of numbers are declared as text.
void add_attributes(std::string dbase, const std::string& entry, GisParts& parts) {
  constexpr std::size_t descriptor_size = 32, type_at = 11, decimals_at = 17;
  std::vector<bool>& numbers = parts.number_fields[entry];
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(dbase[at]); };
  const std::size_t header_size = dbase.size() < descriptor_size ? 0 : byte(8) + 256 * byte(9);
  for (std::size_t at = descriptor_size;
       at + descriptor_size <= std::min(header_size, dbase.size()) && dbase[at] != '\r';
       at += descriptor_size) {
    numbers.push_back(dbase[at + type_at] == 'N' || dbase[at + type_at] == 'F');
    if (!numbers.back()) continue;
    dbase[at + type_at] = 'C';
    dbase[at + decimals_at] = 0;
  }
  parts.files[entry.substr(0, entry.find('.')) + ".dbf"] = shared(std::move(dbase));
}

/// GDAL hands iconv what it does not know, such as ArcGIS's "ANSI 1250". If iconv does not know it
/// either, the bytes pass as they are, and are looked at like any text.
std::string code_page_for_gdal(std::string_view stated) {
  stated = unpadded(stated.substr(0, stated.find_first_of("\r\n")));
  if (stated.empty() || stated.starts_with("LDID/")) return std::string(stated);
  try {
    return name_for_iconv(std::string(stated), "");
  } catch (const InputError&) {
    return "UTF-8";
  }
}

void add_shapefile(ZipArchive& zip, const std::string& stem, const std::string& name,
                   GisParts& parts) {
  const bool shapes = zip.has(stem + ".shp");
  const std::string label = std::filesystem::path(stem).filename().string();
  for (const char* needed : {".shx", ".dbf"}) {
    if (!shapes || zip.has(stem + needed)) continue;
    throw InputError(fmt::format("{} lacks its part {}{}. Keep a shapefile's parts together.", name,
                                 excerpt(label), needed));
  }
  const std::string own = std::to_string(parts.entries.size());
  const std::string entry = own + (shapes ? ".shp" : ".dbf");
  parts.entries[entry] = label;
  add_attributes(zip.read(stem + ".dbf"), entry, parts);
  for (const char* ending : {".shp", ".shx", ".prj"}) {
    if (zip.has(stem + ending)) parts.files[own + ending] = shared(zip.read(stem + ending));
  }
  if (zip.has(stem + ".cpg")) {
    parts.files[own + ".cpg"] = shared(code_page_for_gdal(zip.read(stem + ".cpg")));
  }
}

GisParts zipped_geopackage(ZipArchive& zip, const std::string& file, const std::string& name) {
  for (const char* ending : sqlite_logs) {
    if (zip.has(file + ending)) refuse_pending_edits(name, file + ending, zip.read(file + ending));
  }
  return one_file(Kind::geopackage, "0.gpkg", shared(zip.read(file)));
}

std::optional<GisParts> zipped_parts(const std::shared_ptr<const std::string>& bytes,
                                     const std::string& name) {
  ZipArchive zip(bytes, name);
  if (zip.has("_rels/.rels")) return std::nullopt;
  GisParts parts;
  std::vector<std::string> documents, packages;
  for (const std::string& file : zip.names()) {
    if (file.starts_with("__macosx/") || file.size() < 5) continue;
    const std::string stem = file.substr(0, file.size() - 4);
    if (file.ends_with(".shp") || (file.ends_with(".dbf") && !zip.has(stem + ".shp"))) {
      add_shapefile(zip, stem, name, parts);
    }
    if (file.ends_with(".kml")) documents.push_back(file);
    if (file.ends_with(".gpkg")) packages.push_back(file);
  }
  if (!parts.entries.empty()) return parts;
  if (!packages.empty()) {
    if (packages.size() + documents.size() == 1) return zipped_geopackage(zip, packages[0], name);
    zip.fail("it holds several KML or GeoPackage files; unpack one");
  }
  if (documents.empty()) return std::nullopt;
  parts.kind = Kind::kml;
  for (const std::string& file : documents) parts.files[file] = shared(zip.read(file));
  return parts;
}

}  // namespace

std::optional<GisParts> gis_parts_of(const std::shared_ptr<const std::string>& bytes,
                                     const std::string& name) {
  if (ZipArchive::is_one(*bytes)) return zipped_parts(bytes, name);
  if (is_sqlite(*bytes)) return one_file(Kind::geopackage, "0.gpkg", bytes);
  if (is_kml(*bytes)) return one_file(Kind::kml, "0.kml", bytes);
  if (!is_dbase(*bytes)) return std::nullopt;
  GisParts parts{.entries = {{"0.dbf", ""}}};
  add_attributes(*bytes, "0.dbf", parts);
  return parts;
}

}  // namespace withstand::io
