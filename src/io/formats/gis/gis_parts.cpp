#include "io/formats/gis/gis_parts.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/workbook/zip_archive.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Kind = GisParts::Kind;

GisParts one_file(Kind kind, const std::string& file, std::shared_ptr<const std::string> bytes) {
  return {kind, {{file, std::move(bytes)}}, {{file, ""}}};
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
  parts.entries[own + (shapes ? ".shp" : ".dbf")] = label;
  for (const char* ending : {".shp", ".shx", ".dbf", ".prj", ".cpg"}) {
    if (!zip.has(stem + ending)) continue;
    parts.files[own + ending] = std::make_shared<const std::string>(zip.read(stem + ending));
  }
}

std::optional<GisParts> zipped_parts(const std::shared_ptr<const std::string>& bytes,
                                     const std::string& name) {
  ZipArchive zip(bytes, name);
  if (zip.has("_rels/.rels")) return std::nullopt;
  GisParts parts;
  std::vector<std::string> others;
  for (const std::string& file : zip.names()) {
    if (file.starts_with("__macosx/") || file.size() < 5) continue;
    const std::string stem = file.substr(0, file.size() - 4);
    if (file.ends_with(".shp") || (file.ends_with(".dbf") && !zip.has(stem + ".shp"))) {
      add_shapefile(zip, stem, name, parts);
    }
    if (file.ends_with(".kml") || file.ends_with(".gpkg")) others.push_back(file);
  }
  if (!parts.entries.empty()) return parts;
  if (others.empty()) return std::nullopt;
  if (others.size() > 1) zip.fail("it holds several KML or GeoPackage files; unpack one");
  auto contents = std::make_shared<const std::string>(zip.read(others[0]));
  return others[0].ends_with(".kml") ? one_file(Kind::kml, "0.kml", std::move(contents))
                                     : one_file(Kind::geopackage, "0.gpkg", std::move(contents));
}

}  // namespace

std::optional<GisParts> gis_parts_of(const std::shared_ptr<const std::string>& bytes,
                                     const std::string& name) {
  if (ZipArchive::is_one(*bytes)) return zipped_parts(bytes, name);
  if (is_dbase(*bytes)) return one_file(Kind::shapefile, "0.dbf", bytes);
  if (is_sqlite(*bytes)) return one_file(Kind::geopackage, "0.gpkg", bytes);
  if (is_kml(*bytes)) return one_file(Kind::kml, "0.kml", bytes);
  if (is_compound_document(*bytes)) return one_file(Kind::xls, "0.xls", bytes);
  return std::nullopt;
}

}  // namespace withstand::io
