#include "io/formats/gis/fields.hpp"

#include <memory>
#include <string_view>

#include <fmt/core.h>

namespace withstand::io {
namespace {

enum OgrFieldType { ogr_integer = 0, ogr_real = 2, ogr_long_integer = 12 };

std::string sql_name(std::string_view name) {
  std::string quoted = "\"";
  for (const char letter : name) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace

Fields::Fields(const Gdal& gdal, const GdalDatasets::NamedLayer& source, const GisParts& parts)
    : is_set_(gdal.library().function<int(Gdal::Handle, int)>("OGR_F_IsFieldSetAndNotNull")),
      text_(gdal.library().function<const char*(Gdal::Handle, int)>("OGR_F_GetFieldAsString")),
      real_(gdal.library().function<double(Gdal::Handle, int)>("OGR_F_GetFieldAsDouble")) {
  const auto definition = gdal.call<Gdal::Handle>("OGR_L_GetLayerDefn", source.layer);
  for (int k = 0; k < gdal.call<int>("OGR_FD_GetFieldCount", definition); ++k) {
    const auto field = gdal.call<Gdal::Handle>("OGR_FD_GetFieldDefn", definition, k);
    names.emplace_back(gdal.call<const char*>("OGR_Fld_GetNameRef", field));
    types_.push_back(gdal.call<int>("OGR_Fld_GetType", field));
  }
  if (parts.kind == GisParts::Kind::geopackage) {
    find_misfits(gdal, source);
  } else {
    numbers_as_text_ = parts.number_fields.at(source.entry);
  }
  numbers_as_text_.resize(names.size());
}

/// SQLite stores whatever it is given.
void Fields::find_misfits(const Gdal& gdal, const GdalDatasets::NamedLayer& source) {
  const std::string key = gdal.call<const char*>("OGR_L_GetFIDColumn", source.layer);
  const auto next = gdal.library().function<Gdal::Handle(Gdal::Handle)>("OGR_L_GetNextFeature");
  const auto destroy = gdal.library().function<void(Gdal::Handle)>("OGR_F_Destroy");
  const auto release = [&](Gdal::Handle rows) {
    gdal.call<void>("GDALDatasetReleaseResultSet", source.dataset, rows);
  };
  for (std::size_t k = 0; k < names.size() && !key.empty(); ++k) {
    const int type = types_[k];
    if (type != ogr_integer && type != ogr_real && type != ogr_long_integer) continue;
    const std::string query = fmt::format(
        "SELECT {0} || '', {1} || '', typeof({1}) FROM {2} WHERE typeof({1}) IN ('text', '{3}'){4}",
        sql_name(key), sql_name(names[k]), sql_name(source.name),
        type == ogr_real ? "text" : "real",
        type == ogr_integer ? fmt::format(" OR abs({}) > 2147483647", sql_name(names[k])) : "");
    const std::unique_ptr<void, decltype(release)> rows(
        gdal.call<Gdal::Handle>("GDALDatasetExecuteSQL", source.dataset, query.c_str(),
                                Gdal::Handle(), static_cast<const char*>(nullptr)),
        release);
    while (rows) {
      const std::unique_ptr<void, decltype(destroy)> row(next(rows.get()), destroy);
      if (!row) break;
      const auto number = static_cast<std::int64_t>(real_(row.get(), 0));
      const bool is_text = std::string_view(text_(row.get(), 2)) == "text";
      misfits_[{number, k}] = {text_(row.get(), 1), !is_text};
    }
  }
}

Layer::Value Fields::of(Gdal::Handle feature, std::int64_t key, std::size_t field) const {
  const int k = static_cast<int>(field);
  if (is_set_(feature, k) == 0) return {};
  if (const auto misfit = misfits_.find({key, field}); misfit != misfits_.end()) {
    return misfit->second;
  }
  // GDAL's own text rounds to 15 digits, or pads an id with decimals.
  if (types_[k] == ogr_real) return {fmt::format("{}", real_(feature, k)), true};
  const std::string_view text = text_(feature, k);
  if (!numbers_as_text_[field]) {
    return {std::string(text), types_[k] == ogr_integer || types_[k] == ogr_long_integer};
  }
  // A .dbf has asterisks for no number.
  return text.starts_with('*') ? Layer::Value() : Layer::Value::of_number(text);
}

}  // namespace withstand::io
