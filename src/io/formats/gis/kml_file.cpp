#include "io/formats/gis/kml_file.hpp"

#include <map>
#include <utility>

#include <fmt/core.h>

#include "geo/coordinate_system.hpp"
#include "io/formats/cell_text.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {

KmlFile::KmlFile(const GisParts& parts, const std::string& name) : GisBook(name, "KML") {
  std::map<std::string, std::size_t> namesakes;
  for (const auto& [part, bytes] : parts.files) {
    KmlDocument document = parse_kml(*bytes, name);
    for (const std::string& link : document.links) {
      if (!parts.files.contains(lower_case(link))) links_.push_back(excerpt(link));
    }
    for (KmlFolder& folder : document.folders) {
      if (folder.layer.features.empty()) continue;
      std::string label = folder.name;
      if (label.empty()) label = fmt::format("Layer{}", folders_.size());
      if (const std::size_t count = ++namesakes[lower_case(label)]; count > 1) {
        label += fmt::format(" (#{})", count);
      }
      sheets_.push_back({label, std::to_string(folders_.size()), false, bytes->size()});
      folders_.push_back(std::move(folder));
    }
  }
  if (!sheets_.empty()) return;
  if (links_.empty()) throw InputError(name + " is empty. It needs at least one feature.");
  throw InputError(
      fmt::format("{} only links to {}, which is not followed. Save the placemarks themselves.",
                  name, listed(links_, 3)));
}

Cells KmlFile::read(const Sheet& sheet, const NoteHandler&) {
  const KmlFolder& folder = folders_.at(std::stoul(sheet.part));
  Cells cells = cells_of(folder.layer, name_of(sheet));
  // A document's folders are tables side by side, but a folder's own look like a part of it.
  if (folder.is_folder && folder.placemarks_below > 0) {
    cells.metadata.cautions.push_back(fmt::format(
        "{} does not include the {} of its subfolders ({}). To count them, move them up into it",
        name_of(sheet), counted(folder.placemarks_below, "placemark"),
        listed(folder.subfolders, 3)));
  }
  if (!links_.empty()) {
    cells.metadata.cautions.push_back(
        fmt::format("{} links to {}, which is not read", name(), listed(links_, 3)));
  }
  return cells;
}

ShapeLayer KmlFile::shapes(const Sheet& sheet) {
  const KmlFolder& folder = folders_.at(std::stoul(sheet.part));
  if (folder.first_faulty) {
    throw InputError(fmt::format("{}, feature {}: its coordinates are faulty. Mend them.",
                                 name_of(sheet), *folder.first_faulty + 1));
  }
  return {folder.shapes, std::string(wgs84)};
}

}  // namespace withstand::io
