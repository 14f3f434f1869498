#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/gis/gdal_datasets.hpp"
#include "io/formats/gis/layer.hpp"

namespace withstand::io {

/// Reads the fields of a layer's features as they are stored. GDAL would force each into the type
/// of its column, so that "1,200" became 1, and "n/a" 0.
class Fields {
 public:
  Fields(const Gdal& gdal, const GdalDatasets::NamedLayer& source, const GisParts& parts);

  std::vector<std::string> names;

  /// `key` is GDAL's number for the feature.
  Layer::Value of(Gdal::Handle feature, std::int64_t key, std::size_t field) const;

 private:
  void find_misfits(const Gdal& gdal, const GdalDatasets::NamedLayer& source);

  int (*is_set_)(Gdal::Handle, int);
  const char* (*text_)(Gdal::Handle, int);
  double (*real_)(Gdal::Handle, int);
  std::vector<int> types_;
  /// See GisParts::number_fields.
  std::vector<bool> numbers_as_text_;
  /// By key and field: what a GeoPackage holds in a column that is of another type.
  std::map<std::pair<std::int64_t, std::size_t>, Layer::Value> misfits_;
};

}  // namespace withstand::io
