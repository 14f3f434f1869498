#include "io/formats/gis/gis_file.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include "geo/coordinate_system.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/encoding.hpp"
#include "io/formats/gis/fields.hpp"
#include "io/formats/gis/layer.hpp"
#include "io/formats/limits.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

/// Without a code page in the file, GDAL passes the bytes on as they are.
void make_utf8(Layer& layer, const std::string& name, const NoteHandler& note) {
  std::vector<std::string*> texts;
  const auto gather = [&](std::string& text) {
    if (!is_ascii(text)) texts.push_back(&text);
  };
  std::ranges::for_each(layer.keys, gather);
  for (Layer::Feature& feature : layer.features) {
    for (auto& [column, value] : feature.properties) gather(value.text);
  }
  bool noted = false;
  for (std::string* text : texts) {
    *text = *decoded(std::make_shared<const std::string>(*text), name, {}, [&](const auto& remark) {
      if (!std::exchange(noted, true)) note(remark);
    });
  }
}

}  // namespace

GisFile::GisFile(GisParts parts, const std::string& name, const std::string& encoding)
    : GisBook(name, GdalDatasets::format_of(parts.kind)),
      parts_(std::move(parts)),
      datasets_(parts_, name, encoding.empty() ? "" : name_for_iconv(encoding, name)) {
  std::size_t size = 0;
  for (const auto& [file, bytes] : parts_.files) size += bytes->size();
  for (std::size_t k = 0; k < datasets_.layers().size(); ++k) {
    sheets_.push_back(
        {.name = datasets_.layers()[k].name, .part = std::to_string(k), .size = size});
  }
}

const GdalDatasets::NamedLayer& GisFile::layer_of(const Sheet& sheet) const {
  return datasets_.layers().at(std::stoul(sheet.part));
}

std::string GisFile::system_of(Handle layer) const {
  const auto system = gdal_.call<Handle>("OGR_L_GetSpatialRef", layer);
  if (system == nullptr || gdal_.call<int>("OSRIsLocal", system) != 0) return "";
  const auto* name = gdal_.call<const char*>("OSRGetName", system);
  if (name != nullptr && lower_case(name).find("undefined") != std::string::npos) return "";
  const char* const root = nullptr;
  const auto* authority = gdal_.call<const char*>("OSRGetAuthorityName", system, root);
  const auto* code = gdal_.call<const char*>("OSRGetAuthorityCode", system, root);
  if (authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG") {
    return fmt::format("EPSG:{}", code);
  }
  char* text = nullptr;
  gdal_.call<int>("OSRExportToWkt", system, &text);
  const std::string wkt = text == nullptr ? "" : text;
  gdal_.call<void>("VSIFree", static_cast<void*>(text));
  return wkt;
}

void GisFile::for_each_feature(Handle layer, const std::function<void(Handle)>& visit) const {
  const auto next = gdal_.library().function<Handle(Handle)>("OGR_L_GetNextFeature");
  const auto destroy = gdal_.library().function<void(Handle)>("OGR_F_Destroy");
  gdal_.call<void>("OGR_L_ResetReading", layer);
  gdal_.take_failure();
  for (std::size_t count = 0;; ++count) {
    const std::unique_ptr<void, void (*)(Handle)> feature(next(layer), destroy);
    // A file that is cut short must not pass for a shorter table.
    datasets_.check();
    if (!feature) return;
    cancel_point(count);
    if (count % 4096 == 0) require_room_for_places(count + 1, name());
    visit(feature.get());
  }
}

Cells GisFile::read(const Sheet& sheet, const NoteHandler& note) {
  Handle source = layer_of(sheet).layer;
  // Those so far are about no value, but about such things as a GeoPackage's version.
  datasets_.take_warnings();
  const Fields fields(gdal_, layer_of(sheet), parts_);
  Layer layer{.keys = fields.names, .system = system_of(source)};
  const auto system = layer.system.empty() ? std::nullopt : find_system(layer.system);
  layer.in_degrees = system && system->geographic;
  // The key of a GeoPackage's table is no field to GDAL. ArcGIS calls a shapefile's records FID.
  std::string key = gdal_.call<const char*>("OGR_L_GetFIDColumn", source);
  if (parts_.kind == GisParts::Kind::shapefile) key = "FID";
  const auto is_key = [&](const std::string& name) { return lower_case(name) == lower_case(key); };
  const bool keyed = !key.empty() && std::ranges::none_of(fields.names, is_key);
  if (keyed) layer.keys.push_back(key);

  const auto geometry_of = gdal_.library().function<Handle(Handle)>("OGR_F_GetGeometryRef");
  const auto key_of = gdal_.library().function<std::int64_t(Handle)>("OGR_F_GetFID");
  for_each_feature(source, [&](Handle read) {
    Layer::Feature& feature = layer.features.emplace_back();
    const std::int64_t number = key_of(read);
    for (std::size_t k = 0; k < fields.names.size(); ++k) {
      if (auto value = fields.of(read, number, k); !value.text.empty())
        feature.properties[k] = value;
    }
    if (keyed) feature.properties[fields.names.size()] = {std::to_string(number), true};
    const Shapes shapes = gdal_.shapes_of(geometry_of(read));
    if (!shapes.empty()) feature.shape = shapes.lines.empty() ? "MultiPoint" : "LineString";
    feature.locate(shapes);
  });
  make_utf8(layer, name_of(sheet), note);
  Cells cells = cells_of(layer, name_of(sheet));
  for (const std::string& warning : datasets_.take_warnings()) {
    cells.metadata.cautions.push_back(fmt::format("{}: GDAL warns: {}", cells.name(), warning));
  }
  return cells;
}

ShapeLayer GisFile::shapes(const Sheet& sheet) {
  ShapeLayer layer{.system = system_of(layer_of(sheet).layer)};
  const auto geometry_of = gdal_.library().function<Handle(Handle)>("OGR_F_GetGeometryRef");
  for_each_feature(layer_of(sheet).layer, [&](Handle feature) {
    layer.shapes.add(gdal_.shapes_of(geometry_of(feature)));
  });
  return layer;
}

}  // namespace withstand::io
