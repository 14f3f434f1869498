#pragma once

#include <functional>
#include <string>

#include "io/formats/gis/gdal_datasets.hpp"
#include "io/formats/gis/gis_book.hpp"

namespace withstand::io {

/// Shapefiles, zipped or not, or a GeoPackage, through GDAL.
class GisFile : public GisBook {
 public:
  GisFile(GisParts parts, const std::string& name, const std::string& encoding);

  Cells read(const Sheet& sheet, const NoteHandler& note) override;
  ShapeLayer shapes(const Sheet& sheet) override;

 private:
  using Handle = Gdal::Handle;

  const GdalDatasets::NamedLayer& layer_of(const Sheet& sheet) const;
  std::string system_of(Handle layer) const;
  void for_each_feature(Handle layer, const std::function<void(Handle)>& visit) const;

  /// GDAL reads these in place.
  GisParts parts_;
  GdalDatasets datasets_;
  const Gdal& gdal_ = datasets_.gdal();
};

}  // namespace withstand::io
