#include "geo/coordinate_system.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <sstream>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "geo/projection.hpp"
#include "support/cancel.hpp"
#include "support/platform/shared_library.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

const SharedLibrary& proj_library() {
  static const auto library = SharedLibrary::find("proj", "proj_context_set_enable_network");
  if (library) return *library;
  throw InputError(
      "a coordinate system other than WGS 84 needs PROJ, which is not installed. On Debian or "
      "Ubuntu: apt install proj-bin. With the Python package: pip install pyproj.");
}

/// One context of PROJ, which is for one thread, with the objects that it makes.
class Proj {
 public:
  using Object = std::unique_ptr<void, void* (*)(void*)>;
  /// Values of PJ_TYPE.
  enum Type { geographic_2d = 12, geographic_3d = 13, projected = 15, compound = 16, bound = 19 };

  Proj()
      : context_(call<void*>("proj_context_create"),
                 library_.function<void*(void*)>("proj_context_destroy")) {
    using Logger = void (*)(void*, int, const char*);
    const Logger silent = [](void*, int, const char*) {};
    call<void>("proj_log_func", context(), static_cast<void*>(nullptr), silent);
    if (const auto folder = library_.package_folder("pyproj/proj_dir/share/proj")) {
      search_from(*folder);
    }
    call<int>("proj_context_set_enable_network", context(), 0);
  }

  void* context() const { return context_.get(); }

  template <class Result, class... Arguments>
  Result call(const char* name, Arguments... arguments) const {
    return library_.function<Result(Arguments...)>(name)(arguments...);
  }

  template <class... Arguments>
  Object make(const char* name, Arguments... arguments) const {
    return {call<void*>(name, context(), arguments...),
            library_.function<void*(void*)>("proj_destroy")};
  }

  int type_of(const Object& object) const {
    return object ? call<int>("proj_get_type", object.get()) : 0;
  }

  /// From one definition to another, with x as the easting. Throws InputError if there is none.
  Object way_between(std::string_view from, std::string_view to) const {
    Object way = make("proj_create_crs_to_crs", std::string(from).c_str(), std::string(to).c_str(),
                      static_cast<void*>(nullptr));
    if (way) way = make("proj_normalize_for_visualization", way.get());
    if (way) return way;
    throw InputError(fmt::format(
        "PROJ knows no way from {:.60} to {:.60}. Save the tables in one system.", from, to));
  }

  void transform(const Object& way, std::span<Point> points) const {
    constexpr std::size_t zero = 0;
    double* const absent = nullptr;
    call<std::size_t>("proj_trans_generic", way.get(), 1, &points[0].x, sizeof(Point),
                      points.size(), &points[0].y, sizeof(Point), points.size(), absent, zero, zero,
                      absent, zero, zero);
  }

 private:
  /// A wheel's database must be found first, as it fits its library. But a wheel has no grids, so
  /// they are looked for wherever the system's PROJ would.
  void search_from(const std::string& own) const {
    std::vector<std::string> folders{
        own, call<const char*>("proj_context_get_user_writable_directory", context(), 0)};
    const char* given = std::getenv("PROJ_DATA");
    if (given == nullptr) given = std::getenv("PROJ_LIB");
    std::istringstream list(given == nullptr ? "/usr/local/share/proj:/usr/share/proj" : given);
    for (std::string folder; std::getline(list, folder, ':');) folders.push_back(folder);
    std::vector<const char*> paths(folders.size());
    std::ranges::transform(folders, paths.begin(), &std::string::c_str);
    call<void>("proj_context_set_search_paths", context(), static_cast<int>(paths.size()),
               paths.data());
  }

  const SharedLibrary& library_ = proj_library();
  Object context_;
};

bool names_wgs84(std::string_view text) {
  const std::string lower = lower_case(text);
  const std::string code = lower.substr(lower.find_last_of(":/") + 1);
  return code == "4326" || code == "crs84" || code == "wgs84" || code == "wgs 84";
}

/// Empty for mere words, which PROJ would match to any name that contains them.
std::string as_proj_takes_it(std::string_view text) {
  if (text.find_first_not_of("0123456789") == std::string::npos)
    return fmt::format("EPSG:{}", text);
  if (text.starts_with('+')) return fmt::format("{} +type=crs", text);
  if (text.find('[') != std::string::npos) return std::string(text);
  const bool code = text.find(':') != std::string::npos && text.find('=') == std::string::npos;
  return code ? std::string(text) : "";
}

thread_local bool files_refused = false;

}  // namespace

bool names_a_file(std::string_view text) {
  std::string tight = lower_case(text);
  std::erase_if(tight, [](unsigned char letter) { return letter <= ' '; });
  const auto stands_in = [&](std::string_view key) {
    for (std::size_t at = tight.find(key); at != std::string::npos; at = tight.find(key, at + 1)) {
      // Web Mercator's empty grid and EPSG's own codes are built in.
      const std::string_view value = std::string_view(tight).substr(at + key.size());
      const bool built_in = key == "init="
                                ? value.starts_with("epsg:")
                                : value.starts_with("@null") && value.find_first_of("+\"") == 5;
      if (!built_in && value != "@null") return true;
    }
    return false;
  };
  constexpr std::array<std::string_view, 7> keys{
      "init=", "grids=", "file=", "model=", "proj4_grids", "parameterfile", "geoidmodel"};
  // PROJJSON could spell any of them in escapes.
  return tight.starts_with('{') || std::ranges::any_of(keys, stands_in);
}

SystemsWithoutFiles::SystemsWithoutFiles() : outer_(std::exchange(files_refused, true)) {}
SystemsWithoutFiles::~SystemsWithoutFiles() { files_refused = outer_; }

std::optional<CoordinateSystem> find_system(std::string_view text) {
  text = trimmed(text);
  if (files_refused && names_a_file(text)) {
    throw InputError(
        "a coordinate system here may not name a file, such as a grid. Give its code, such as "
        "EPSG:27700, with --crs.");
  }
  if (names_wgs84(text)) return CoordinateSystem{std::string(wgs84), "WGS 84", true};
  CoordinateSystem system{as_proj_takes_it(text)};
  if (system.definition.empty()) return std::nullopt;
  const Proj proj;
  Proj::Object crs = proj.make("proj_create", system.definition.c_str());
  if (!crs) {  // ArcGIS calls its own codes EPSG's
    const std::string code = system.definition.substr(system.definition.rfind(':') + 1);
    crs = proj.make("proj_create", ("ESRI:" + code).c_str());
  }
  if (proj.type_of(crs) == Proj::compound) crs = proj.make("proj_crs_get_sub_crs", crs.get(), 0);
  if (proj.type_of(crs) == Proj::bound) {
    crs = proj.make("proj_get_source_crs", crs.get());
  } else if (crs) {
    const auto* authority = proj.call<const char*>("proj_get_id_auth_name", crs.get(), 0);
    const auto* code = proj.call<const char*>("proj_get_id_code", crs.get(), 0);
    if (authority != nullptr && code != nullptr) {
      const std::string id = fmt::format("{}:{}", authority, code);
      if (proj.make("proj_create", id.c_str())) system.definition = id;
    }
  }
  const int type = proj.type_of(crs);
  system.geographic = type == Proj::geographic_2d || type == Proj::geographic_3d;
  if (!system.geographic && type != Proj::projected) return std::nullopt;
  const auto* name = proj.call<const char*>("proj_get_name", crs.get());
  system.name = name == nullptr ? "unknown" : name;
  const Proj::Object axes = proj.make("proj_crs_get_coordinate_system", crs.get());
  if (system.geographic || !axes) return system;
  const char* unit = "";
  const char** const unwanted = nullptr;
  proj.call<int>("proj_cs_get_axis_info", proj.context(), axes.get(), 0, unwanted, unwanted,
                 unwanted, &system.metres, &unit, unwanted, unwanted);
  system.unit = unit;
  return system;
}

void convert(std::span<Point> points, std::string_view from, std::string_view to) {
  if (from == to || points.empty()) return;
  const Proj proj;
  const Proj::Object way = proj.way_between(from, to);
  constexpr std::size_t block = 4096;
  for (std::size_t first = 0; first < points.size(); first += block) {
    cancel_point();
    proj.transform(way, points.subspan(first, std::min(block, points.size() - first)));
  }
  for (Point& at : points) {
    if (!std::isfinite(at.x) || !std::isfinite(at.y)) at = {infinity, infinity};
  }
}

bool shift_is_ballpark(std::span<const Point> points, std::string_view from, std::string_view to) {
  if (from == to || points.empty()) return false;
  const Proj proj;
  const Proj::Object way = proj.way_between(from, to);
  const auto is_ballpark = [&](void* used) {
    return used != nullptr && proj.call<int>("proj_coordoperation_has_ballpark_transformation",
                                             proj.context(), used) != 0;
  };
  constexpr const char* last_used = "proj_trans_get_last_used_operation";
  if (!proj_library().has(last_used)) return is_ballpark(way.get());
  // A shift holds for an area, which the outermost points are the first to leave.
  const auto [west, east] = std::ranges::minmax(points, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(points, {}, &Point::y);
  return std::ranges::any_of(std::array{west, east, south, north}, [&](Point at) {
    proj.transform(way, {&at, 1});
    const Proj::Object used(proj.call<void*>(last_used, way.get()), way.get_deleter());
    return is_ballpark(used.get());
  });
}

double stretch_at(const CoordinateSystem& system, Point at) {
  const double step = 1000 / system.metres;  // a kilometre
  std::array<Point, 3> points{at, {at.x + step, at.y}, {at.x, at.y + step}};
  convert(points, system.definition, wgs84);
  if (!std::ranges::all_of(points, within_degrees)) return 1;
  const auto km_to = [&](Point end) {
    const auto [a, b] = std::pair(direction_of(points[0]), direction_of(end));
    return earth_radius_km * std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  };
  const double east = km_to(points[1]);
  const double north = km_to(points[2]);
  const double worst = std::abs(std::log(east)) > std::abs(std::log(north)) ? east : north;
  return worst > 0 ? 1 / worst : 1;
}

}  // namespace withstand
