#include "io/formats/gis/gis_book.hpp"

#include <utility>

#include "io/formats/gis/gis_file.hpp"
#include "io/formats/gis/kml_file.hpp"

namespace withstand::io {

std::unique_ptr<GisBook> GisBook::open(const std::shared_ptr<const std::string>& bytes,
                                       const std::string& name,
                                       const std::function<std::string()>& encoding) {
  std::optional<GisParts> parts = gis_parts_of(bytes, name);
  if (!parts) return nullptr;
  if (parts->kind == GisParts::Kind::kml) return std::make_unique<KmlFile>(*parts, name);
  const std::string page = parts->kind == GisParts::Kind::shapefile ? encoding() : "";
  return std::make_unique<GisFile>(std::move(*parts), name, page);
}

}  // namespace withstand::io
