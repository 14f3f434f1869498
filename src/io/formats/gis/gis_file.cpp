#include "io/formats/gis/gis_file.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include "geo/coordinate_system.hpp"
#include "io/formats/encoding.hpp"
#include "io/formats/gis/layer.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/parse_number.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Reads the fields of a layer's features.
class Fields {
 public:
  Fields(const Gdal& gdal, Gdal::Handle layer)
      : is_set_(gdal.library().function<int(Gdal::Handle, int)>("OGR_F_IsFieldSetAndNotNull")),
        text_(gdal.library().function<const char*(Gdal::Handle, int)>("OGR_F_GetFieldAsString")),
        real_(gdal.library().function<double(Gdal::Handle, int)>("OGR_F_GetFieldAsDouble")) {
    const auto definition = gdal.call<Gdal::Handle>("OGR_L_GetLayerDefn", layer);
    for (int k = 0; k < gdal.call<int>("OGR_FD_GetFieldCount", definition); ++k) {
      const auto field = gdal.call<Gdal::Handle>("OGR_FD_GetFieldDefn", definition, k);
      names.emplace_back(gdal.call<const char*>("OGR_Fld_GetNameRef", field));
      types_.push_back(gdal.call<int>("OGR_Fld_GetType", field));
    }
  }

  std::vector<std::string> names;

  Layer::Value of(Gdal::Handle feature, std::size_t field) const {
    enum { integer = 0, real = 2, long_integer = 12 };  // OGRFieldType
    const int k = static_cast<int>(field);
    if (is_set_(feature, k) == 0) return {};
    // GDAL's own text rounds to 15 digits, or pads an id with decimals.
    if (types_[k] == real) return {fmt::format("{}", real_(feature, k)), true};
    return {text_(feature, k), types_[k] == integer || types_[k] == long_integer};
  }

 private:
  int (*is_set_)(Gdal::Handle, int);
  const char* (*text_)(Gdal::Handle, int);
  double (*real_)(Gdal::Handle, int);
  std::vector<int> types_;
};

/// GDAL gives every KML layer these fields, and others that may all be blank.
void drop_kml_fields(Layer& layer) {
  constexpr std::array<std::string_view, 6> of_drawing{"altitudeMode", "tessellate", "extrude",
                                                       "visibility",   "drawOrder",  "icon"};
  std::vector<bool> filled(layer.keys.size());
  for (Layer::Feature& feature : layer.features) {
    std::erase_if(feature.properties, [&](const auto& property) {
      return std::ranges::count(of_drawing, layer.keys[property.first]) > 0;
    });
    for (const auto& [column, value] : feature.properties) filled[column] = true;
  }
  for (std::size_t column = 0; column < filled.size(); ++column) {
    if (!filled[column]) layer.keys[column].clear();
  }
}

/// Without a code page in the file, GDAL passes the bytes on as they are.
void make_utf8(Layer& layer, const std::string& name, const NoteHandler& note) {
  std::vector<std::string*> texts;
  const auto gather = [&](std::string& text) {
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) {
      texts.push_back(&text);
    }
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

std::unique_ptr<GisFile> GisFile::open(const std::shared_ptr<const std::string>& bytes,
                                       const std::string& name,
                                       const std::function<std::string()>& encoding) {
  std::optional<GisParts> parts = gis_parts_of(bytes, name);
  if (!parts) return nullptr;
  const std::string page = parts->kind == GisParts::Kind::shapefile ? encoding() : "";
  return std::make_unique<GisFile>(std::move(*parts), name, page);
}

GisFile::GisFile(GisParts parts, const std::string& name, const std::string& encoding)
    : Book(name, GdalDatasets::format_of(parts.kind)),
      parts_(std::move(parts)),
      datasets_(parts_, name, encoding.empty() ? "" : name_for_iconv(encoding, name)) {
  std::size_t size = 0;
  for (const auto& [file, bytes] : parts_.files) size += bytes->size();
  for (std::size_t k = 0; k < datasets_.layers().size(); ++k) {
    const auto& [label, layer] = datasets_.layers()[k];
    // A KML document is a layer even if all that it has is in folders.
    const bool empty = parts_.kind == GisParts::Kind::kml &&
                       gdal_.call<std::int64_t>("OGR_L_GetFeatureCount", layer, 1) == 0;
    if (!empty) sheets_.push_back({.name = label, .part = std::to_string(k), .size = size});
  }
  if (sheets_.empty()) throw InputError(name + " is empty. It needs at least one feature.");
}

GisFile::Handle GisFile::layer_of(const Sheet& sheet) const {
  return datasets_.layers().at(std::stoul(sheet.part)).layer;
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

Cells GisFile::read_features(const Sheet& sheet, const NoteHandler& note) const {
  Handle source = layer_of(sheet);
  const Fields fields(gdal_, source);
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
    for (std::size_t k = 0; k < fields.names.size(); ++k) {
      if (auto value = fields.of(read, k); !value.text.empty()) feature.properties[k] = value;
    }
    if (keyed) feature.properties[fields.names.size()] = {std::to_string(key_of(read)), true};
    const Shapes shapes = gdal_.shapes_of(geometry_of(read));
    if (!shapes.empty()) feature.shape = shapes.lines.empty() ? "MultiPoint" : "LineString";
    feature.locate(shapes);
  });
  if (parts_.kind == GisParts::Kind::kml) drop_kml_fields(layer);
  make_utf8(layer, name_of(sheet), note);
  return cells_of(layer, name_of(sheet));
}

Cells GisFile::read_rows(const Sheet& sheet) const {
  Cells cells(name_of(sheet), Cells::Origin::sheet);
  const Fields fields(gdal_, layer_of(sheet));
  std::size_t line = 0;
  for_each_feature(layer_of(sheet), [&](Handle row) {
    for (std::size_t column = 0; column < fields.names.size(); ++column) {
      const std::string text = fields.of(row, column).text;
      cells.add_at(column, text, parse_number(text).has_value());
    }
    cells.end_row(++line);
  });
  return cells;
}

Cells GisFile::read(const Sheet& sheet, const NoteHandler& note) {
  if (parts_.kind != GisParts::Kind::xls) return read_features(sheet, note);
  note(fmt::format(
      "{}: in .xls, formulas and all but the first of merged cells are read as blank. If it has "
      "any, save it as .xlsx",
      name()));
  return read_rows(sheet);
}

ShapeLayer GisFile::shapes(const Sheet& sheet) {
  ShapeLayer layer{.system = system_of(layer_of(sheet))};
  const auto geometry_of = gdal_.library().function<Handle(Handle)>("OGR_F_GetGeometryRef");
  for_each_feature(layer_of(sheet), [&](Handle feature) {
    layer.shapes.add(gdal_.shapes_of(geometry_of(feature)));
  });
  return layer;
}

}  // namespace withstand::io
