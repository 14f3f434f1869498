#include "io/formats/read_geojson.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <map>
#include <utility>
#include <vector>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/parse_number.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

struct Value {
  std::string text;
  bool is_number = false;
};

struct Feature {
  std::map<std::size_t, Value> properties;  // by their place among the keys
  Value id;
  std::string shape;
  std::array<Value, 2> position;
  std::size_t coordinates = 0;

  bool is_point() const {
    return (shape == "Point" || shape == "MultiPoint") && coordinates >= 2 && coordinates <= 3;
  }
};

/// Receives nlohmann's events, so that numbers keep their digits and no tree is built.
class Collector {
 public:
  explicit Collector(const std::string& name) : name_(name) {}

  std::vector<Feature> features;
  std::map<std::string, std::size_t> keys;
  std::string system;
  bool is_collection = false;

  bool null() { return value({}); }
  bool boolean(bool truth) { return value({truth ? "true" : "false"}); }
  bool number_integer(std::int64_t number) { return value({std::to_string(number), true}); }
  bool number_unsigned(std::uint64_t number) { return value({std::to_string(number), true}); }
  bool number_float(double, std::string digits) {
    std::ranges::replace(digits, ',', '.');  // the lexer writes the locale's decimal mark
    return value({std::move(digits), true});
  }
  bool string(std::string& text) { return value({std::move(text)}); }
  static bool binary(nlohmann::json::binary_t&) { return false; }
  bool start_object(std::size_t) { return enter("{...}"); }
  bool start_array(std::size_t) { return enter("[...]"); }
  bool end_object() { return leave(); }
  bool end_array() { return leave(); }
  bool key(std::string& text) {
    cancel_point(++keys_read_);
    path_.back() = std::move(text);
    return true;
  }
  bool parse_error(std::size_t, const std::string&, const std::exception& error) {
    const std::string_view what = error.what();
    throw InputError(fmt::format("{} is not valid JSON: {}. Export it again.", name_,
                                 excerpt(what.substr(what.find(' ') + 1), 200)));
  }

 private:
  bool within(std::initializer_list<std::string_view> start) const {
    return path_.size() >= start.size() && std::equal(start.begin(), start.end(), path_.begin());
  }
  bool at(std::initializer_list<std::string_view> path) const {
    return path_.size() == path.size() && within(path);
  }

  bool enter(const char* stand_in) {
    if (path_.size() == deepest_nesting) {
      throw InputError(fmt::format("{} is nested beyond the limit of {}. Export it again.", name_,
                                   deepest_nesting));
    }
    if (at({"features"})) is_collection = true;
    if (at({"features", ""})) {
      if (features.size() % 4096 == 0) require_room_for_places(features.size() + 1, name_);
      features.emplace_back();
    }
    if (path_.size() == 4 && within({"features", "", "properties"})) value({stand_in});
    path_.emplace_back();
    return true;
  }

  bool leave() {
    path_.pop_back();
    return true;
  }

  bool value(Value given) {
    if (at({"crs", "properties", "name"})) system = given.text;
    if (path_.size() < 3 || !within({"features", ""})) return true;
    Feature& feature = features.back();
    if (path_.size() == 4 && path_[2] == "properties") {
      feature.properties[keys.emplace(path_[3], keys.size()).first->second] = std::move(given);
    } else if (at({"features", "", "id"})) {
      feature.id = std::move(given);
    } else if (at({"features", "", "geometry", "type"})) {
      feature.shape = std::move(given.text);
    } else if (within({"features", "", "geometry", "coordinates"}) && feature.coordinates++ < 2) {
      feature.position[feature.coordinates - 1] = std::move(given);
    }
    return true;
  }

  const std::string& name_;
  /// The key at each level; blank in an array.
  std::vector<std::string> path_;
  std::size_t keys_read_ = 0;
};

/// EPSG numbers its systems of degrees from 4000 to 4999, but for a few late ones.
bool is_projected(std::string_view system) {
  if (system.find("EPSG") == std::string_view::npos) return false;
  const double code = parse_number(system.substr(system.find_last_of(":/") + 1)).value_or(4326);
  return !(code >= 4000 && code < 5000) && code != 6318 && code != 6668 && code != 7844;
}

bool has_points(const std::vector<Feature>& features, const std::string& name,
                const NoteHandler& note) {
  const auto other = std::ranges::find_if(features, [](const Feature& feature) {
    return !feature.shape.empty() && !feature.is_point();
  });
  const bool points = std::ranges::any_of(features, &Feature::is_point);
  if (other == features.end()) return points;
  const std::string fault = fmt::format("{}, feature {}: this {} is not one point", name,
                                        other - features.begin() + 1, excerpt(other->shape));
  if (points) throw InputError(fault + ". Export points only, such as centroids.");
  note(fault + ", so only the properties are read");
  return false;
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = unpadded(text);
  if (text.starts_with('/') || text.starts_with('`')) {  // a comment or a code fence in front
    return text.find("\"FeatureCollection\"") != std::string_view::npos;
  }
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  return unpadded(text.substr(1)).find_first_of("\"{}[]") == 0;
}

Cells parse_features(std::string_view text, const std::string& name, const NoteHandler& note) {
  Collector found(name);
  nlohmann::json::sax_parse(text.begin(), text.end(), &found);
  if (!found.is_collection) {
    throw InputError(fmt::format(
        "{} is JSON, but no GeoJSON FeatureCollection. Save it as GeoJSON, CSV or .xlsx.", name));
  }
  const bool points = has_points(found.features, name, note);
  const bool projected = is_projected(found.system);
  const std::array<std::string, 2> axes{projected ? "x" : "lon", projected ? "y" : "lat"};

  std::vector<std::string> header(found.keys.size());
  bool own_ids = std::ranges::any_of(found.features,
                                     [](const Feature& other) { return !other.id.text.empty(); });
  for (const auto& [key, column] : found.keys) {
    const std::string lower = lower_case(unpadded(key));
    // A point that was moved on the map leaves its old coordinates in the properties.
    header[column] = points && (lower == axes[0] || lower == axes[1]) ? "properties." + key : key;
    if (lower == "id") own_ids = false;
  }
  Cells cells(name, Cells::Origin::features);
  for (const std::string& axis : axes) cells.add(points ? axis : "");
  // GeoPandas numbers its features, which must not push a column of real ids aside.
  bool counter = true;
  for (std::size_t k = 0; k < found.features.size(); ++k) {
    counter = counter && found.features[k].id.text == std::to_string(k);
  }
  cells.add(!own_ids ? "" : counter ? "index" : "id");
  for (const std::string& key : header) cells.add(key);
  cells.end_row(0);
  if (cells.rows() == 0) return cells;

  for (std::size_t k = 0; k < found.features.size(); ++k) {
    const Feature& feature = found.features[k];
    for (const Value& value : feature.position)
      cells.add(points ? value.text : "", value.is_number);
    cells.add(own_ids ? feature.id.text : "");
    for (const auto& [column, value] : feature.properties) {
      cells.add_at(column + 3, value.text, value.is_number);
    }
    cells.end_row(k + 1);
  }
  return cells;
}

}  // namespace withstand::io
