#pragma once

#include <functional>
#include <memory>
#include <string>

#include "io/formats/book.hpp"
#include "io/formats/gis/gdal_datasets.hpp"
#include "io/formats/gis/read_shapes.hpp"

namespace withstand::io {

/// Shapefiles, zipped or not, a GeoPackage, KML or an .xls workbook, through GDAL.
class GisFile : public Book {
 public:
  /// As Book::open().
  static std::unique_ptr<GisFile> open(const std::shared_ptr<const std::string>& bytes,
                                       const std::string& name,
                                       const std::function<std::string()>& encoding);

  GisFile(GisParts parts, const std::string& name, const std::string& encoding);

  Cells read(const Sheet& sheet, const NoteHandler& note) override;
  ShapeLayer shapes(const Sheet& sheet);

 private:
  using Handle = Gdal::Handle;

  Handle layer_of(const Sheet& sheet) const;
  std::string system_of(Handle layer) const;
  void for_each_feature(Handle layer, const std::function<void(Handle)>& visit) const;
  Cells read_features(const Sheet& sheet, const NoteHandler& note) const;
  Cells read_rows(const Sheet& sheet) const;

  /// GDAL reads these in place.
  GisParts parts_;
  GdalDatasets datasets_;
  const Gdal& gdal_ = datasets_.gdal();
};

}  // namespace withstand::io
