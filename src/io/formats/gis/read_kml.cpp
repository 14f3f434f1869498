#include "io/formats/gis/read_kml.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "geo/coordinate_system.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/parse_number.hpp"
#include "io/formats/workbook/xml_archive.hpp"
#include "problem/checks.hpp"
#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Of "lon,lat lon,lat,height". People also put spaces after the commas, and some programs commas
/// between positions that have a height. Empty if it is anything else.
std::optional<std::vector<Point>> positions_in(std::string_view text) {
  std::vector<Point> path;
  std::vector<double> numbers;
  for (text = trimmed(text); !text.empty();) {
    const std::size_t end = std::min(text.find_first_of(", \t\r\n"), text.size());
    numbers.push_back(parse_number(text.substr(0, end)).value_or(infinity));
    if (std::abs(numbers.back()) > largest_amount) return std::nullopt;
    text = trimmed(text.substr(end));
    const bool goes_on = text.starts_with(',');
    if (goes_on) text = trimmed(text.substr(1));
    if (goes_on && !text.empty() && numbers.size() < 3) continue;
    if (numbers.size() < 2) return std::nullopt;
    if (!std::isnan(numbers[0] + numbers[1])) path.push_back({numbers[0], numbers[1]});
    numbers.clear();
  }
  return path;
}

/// GDAL's "towns.1", and ArcGIS's "ID_00000".
bool is_numbered_by_program(std::string_view id) {
  const std::string_view stem = id.substr(0, id.find_last_not_of("0123456789") + 1);
  return stem != id && (stem.ends_with('.') || (stem == "ID_" && id.size() == 8));
}

class KmlReader : public XmlHandler {
 public:
  explicit KmlReader(const std::string& name) : name_(name) {}

  KmlDocument document;

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(
        fmt::format("{} cannot be read as KML: {}. Save it again, or as GeoJSON.", name_, cause));
  }

  void open(const XmlElement& element) override {
    const std::string_view name = element.name;
    if (path_.empty() && name != "kml") fail("it is other XML");
    if (name == "kml" || name == "Document" || name == "Folder") {
      containers_.push_back({document.folders.size()});
      document.folders.push_back(
          {.is_folder = name == "Folder", .layer = {.system = std::string(wgs84)}});
    } else if (name == "Placemark") {
      placemark_id_ = is_numbered_by_program(element["id"]) ? "" : element["id"];
    } else if (name == "Schema") {
      schema_ = element["id"].empty() ? element["name"] : element["id"];
    } else if (name == "SchemaData") {
      schema_ = element["schemaUrl"].substr(element["schemaUrl"].find('#') + 1);
    } else if (name == "SimpleField") {
      types_[{schema_, std::string(element["name"])}] = element["type"];
    } else if (name == "Data" || name == "SimpleData") {
      field_ = element["name"];
    } else if (name == "Track") {
      placemark_.shapes.lines.emplace_back();
    }
    if (!in_description()) text_.clear();
    path_.emplace_back(name);
  }

  void text(std::string_view piece) override { text_ += piece; }

  void close(std::string_view name) override {
    path_.pop_back();
    if (name == "kml" || name == "Document" || name == "Folder") {
      end_folder();
    } else if (name == "Placemark") {
      end_placemark();
    } else if (std::ranges::count(path_, "Placemark") > 0) {
      take_from_placemark(name);
    } else if (name == "name" && (above(1) == "Document" || above(1) == "Folder")) {
      folder().name = unpadded(text_);
    } else if (name == "href" && above(2) == "NetworkLink") {
      document.links.emplace_back(unpadded(text_));
    }
  }

 private:
  struct Container {
    /// In the document.
    std::size_t folder = 0;
    /// By their keys in lower case.
    std::map<std::string, std::size_t> columns;
  };
  struct Placemark {
    Layer::Feature feature;
    Shapes shapes;
    bool faulty = false;
  };

  KmlFolder& folder() { return document.folders[containers_.back().folder]; }
  std::string_view above(std::size_t levels) const {
    return levels <= path_.size() ? path_[path_.size() - levels] : std::string_view();
  }
  /// It may hold markup.
  bool in_description() const { return std::ranges::count(path_, "description") > 0; }

  void take_from_placemark(std::string_view name) {
    if (above(1) == "Placemark" && (name == "name" || name == "description")) {
      set(name == "name" ? "Name" : "description", {text_}, false);
    } else if (name == "value" && above(1) == "Data") {
      set(field_, {text_}, true);
    } else if (name == "SimpleData") {
      const std::string& type = types_[{schema_, field_}];
      const bool whole = type.ends_with("int") || type.ends_with("short");
      const bool numeric =
          type == "double" || type == "float" || (whole && text_.find('.') == none);
      set(field_, numeric ? Layer::Value::of_number(text_) : Layer::Value{text_}, true);
    } else if (name == "coordinates" || (name == "coord" && above(1) == "Track")) {
      if (name == "coord") std::ranges::replace(text_ = trimmed(text_), ' ', ',');
      add_positions(positions_in(text_));
    }
  }

  /// Extended data win over a placemark's own name.
  void set(const std::string& key, Layer::Value value, bool wins) {
    if (unpadded(value.text).empty()) return;
    std::vector<std::string>& keys = folder().layer.keys;
    const auto [entry, fresh] = containers_.back().columns.emplace(lower_case(key), keys.size());
    if (fresh) keys.push_back(key);
    auto& properties = placemark_.feature.properties;
    if (wins || !properties.contains(entry->second)) properties[entry->second] = std::move(value);
  }

  void add_positions(std::optional<std::vector<Point>> path) {
    Shapes& shapes = placemark_.shapes;
    if (!path || !path->empty()) placemark_.feature.shape = above(1);
    placemark_.faulty = placemark_.faulty || !path;
    if (!path || path->empty()) return;
    if (above(1) == "Point") {
      shapes.points.insert(shapes.points.end(), path->begin(), path->end());
    } else if (above(1) == "Track" && !shapes.lines.empty()) {
      shapes.lines.back().push_back(path->front());
    } else if (above(2).ends_with("BoundaryIs")) {
      shapes.add_ring(std::move(*path), above(2) == "innerBoundaryIs");
    } else {
      shapes.lines.push_back(std::move(*path));
    }
  }

  void end_placemark() {
    if (placemarks_++ % 4096 == 0) require_room_for_places(placemarks_, name_);
    // GDAL 3.12 saves a column 'id' here. Others save what nobody has seen, so it is no 'id' yet.
    set("placemark_id", {placemark_id_}, false);
    auto [feature, shapes, faulty] = std::exchange(placemark_, {});
    std::erase_if(shapes.lines, [](const auto& line) { return line.empty(); });
    KmlFolder& own = folder();
    if (faulty && !own.first_faulty) own.first_faulty = own.layer.features.size();
    if (!faulty) feature.locate(shapes);
    own.layer.features.push_back(std::move(feature));
    own.shapes.add(std::move(shapes));
  }

  void end_folder() {
    const KmlFolder& ended = folder();
    containers_.pop_back();
    const std::size_t placemarks = ended.layer.features.size() + ended.placemarks_below;
    if (containers_.empty() || placemarks == 0) return;
    folder().placemarks_below += placemarks;
    folder().subfolders.push_back(fmt::format("'{}'", excerpt(ended.name)));
  }

  const std::string& name_;
  /// The elements that are open, and those of them that are folders.
  std::vector<std::string> path_;
  std::vector<Container> containers_;
  /// By schema and field.
  std::map<std::pair<std::string, std::string>, std::string> types_;
  std::string schema_, placemark_id_, field_, text_;
  Placemark placemark_;
  std::size_t placemarks_ = 0;
};

}  // namespace

KmlDocument parse_kml(std::string_view text, const std::string& name) {
  require_memory(8.0 * text.size(), name);
  KmlReader reader(name);
  parse_xml(unpadded(text), reader, [&](std::string_view cause) { reader.fail(cause); });
  return std::move(reader.document);
}

}  // namespace withstand::io
