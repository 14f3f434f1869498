#pragma once

#include <string>
#include <vector>

#include "io/formats/gis/gis_book.hpp"
#include "io/formats/gis/gis_parts.hpp"
#include "io/formats/gis/read_kml.hpp"

namespace withstand::io {

/// KML, or the KML parts of a KMZ. Each folder or document with placemarks of its own is a layer.
class KmlFile : public GisBook {
 public:
  /// Throws InputError.
  KmlFile(const GisParts& parts, const std::string& name);

  Cells read(const Sheet& sheet, const NoteHandler& note) override;
  ShapeLayer shapes(const Sheet& sheet) override;

 private:
  std::vector<KmlFolder> folders_;
  /// To files that are not among the parts.
  std::vector<std::string> links_;
};

}  // namespace withstand::io
