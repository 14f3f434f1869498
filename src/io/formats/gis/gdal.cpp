#include "io/formats/gis/gdal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <mutex>
#include <utility>

#include <fmt/core.h>

#include "problem/checks.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

SharedLibrary gdal_with(const char* needed, std::string_view what) {
  if (auto library = SharedLibrary::find("gdal", needed)) return *library;
  throw InputError(fmt::format(
      "{}, which needs GDAL. On Debian or Ubuntu: apt install gdal-bin. With the Python package: "
      "its extra gdal, or pip install pyogrio. Or save it as GeoJSON.",
      what));
}

/// Values of CPLErr.
enum Severity { gdal_warning = 2, gdal_failure = 3 };

thread_local std::vector<std::string> kept_warnings;

void keep_warning(int severity, int, const char* message) {
  constexpr std::size_t most_kept = 3;
  if (severity != gdal_warning || kept_warnings.size() == most_kept) return;
  if (std::ranges::count(kept_warnings, message) == 0) kept_warnings.emplace_back(message);
}

}  // namespace

Gdal::Gdal(const char* needed, std::string_view what)
    : library_(gdal_with(needed, what)),
      type_of_(library_.function<unsigned(Handle)>("OGR_G_GetGeometryType")),
      flattened_(library_.function<unsigned(unsigned)>("OGR_GT_Flatten")),
      is_empty_(library_.function<int(Handle)>("OGR_G_IsEmpty")),
      has_curves_(library_.function<int(Handle, int)>("OGR_G_HasCurveGeometry")),
      part_count_(library_.function<int(Handle)>("OGR_G_GetGeometryCount")),
      part_at_(library_.function<Handle(Handle, int)>("OGR_G_GetGeometryRef")),
      point_count_(library_.function<int(Handle)>("OGR_G_GetPointCount")),
      copy_points_(
          library_.function<int(Handle, void*, int, void*, int, void*, int)>("OGR_G_GetPoints")) {
  if (const auto folder = library_.package_folder("pyogrio/proj_data")) {
    static std::once_flag once;
    const std::array<const char*, 2> paths{folder->c_str(), nullptr};
    std::call_once(once, [&] { call<void>("OSRSetPROJSearchPaths", paths.data()); });
  }
  kept_warnings.clear();
  call<void>("CPLPushErrorHandler", &keep_warning);
  call<void>("CPLErrorReset");
}

Gdal::~Gdal() { call<void>("CPLPopErrorHandler"); }

std::optional<std::string> Gdal::take_failure() const {
  std::optional<std::string> message;
  if (call<int>("CPLGetLastErrorType") >= gdal_failure)
    message = call<const char*>("CPLGetLastErrorMsg");
  call<void>("CPLErrorReset");
  return message;
}

std::vector<std::string> Gdal::take_warnings() { return std::exchange(kept_warnings, {}); }

std::vector<Point> Gdal::path_of(Handle geometry) const {
  std::vector<Point> path(point_count_(geometry));
  if (path.empty() || is_empty_(geometry) != 0) return {};
  copy_points_(geometry, &path[0].x, sizeof(Point), &path[0].y, sizeof(Point), nullptr, 0);
  // An empty point may be stored as NaN, or in a shapefile as its value for no data.
  constexpr double no_data = -1e38;
  if (path.size() == 1 && !(path[0].x > no_data && path[0].y > no_data)) return {};
  for (const Point at : path) {
    if (std::abs(at.x) <= largest_amount && std::abs(at.y) <= largest_amount) continue;
    throw InputError(fmt::format("a shape has the corner ({}, {}). Mend it.", at.x, at.y));
  }
  return path;
}

void Gdal::add_shapes(Handle geometry, Shapes& shapes) const {
  enum : unsigned { point = 1, line = 2, polygon = 3 };  // OGRwkbGeometryType
  const unsigned type = flattened_(type_of_(geometry));
  if (type == point || type == line) {
    std::vector<Point> path = path_of(geometry);
    if (path.empty()) return;
    type == point ? shapes.points.push_back(path[0]) : shapes.lines.push_back(std::move(path));
    return;
  }
  for (int k = 0; k < part_count_(geometry); ++k) {
    Handle part = part_at_(geometry, k);
    type == polygon ? shapes.add_ring(path_of(part), k > 0) : add_shapes(part, shapes);
  }
}

Shapes Gdal::shapes_of(Handle geometry) const {
  Shapes shapes;
  if (geometry == nullptr) return shapes;
  if (has_curves_(geometry, 0) == 0) {
    add_shapes(geometry, shapes);
    return shapes;
  }
  const std::unique_ptr<void, void (*)(Handle)> straight(
      call<Handle>("OGR_G_GetLinearGeometry", geometry, 0.0, static_cast<char**>(nullptr)),
      library_.function<void(Handle)>("OGR_G_DestroyGeometry"));
  if (straight) add_shapes(straight.get(), shapes);
  return shapes;
}

std::optional<Shapes> Gdal::parse_wkt(std::string text) const {
  char* rest = text.data();
  Handle made = nullptr;
  const int fault = call<int>("OGR_G_CreateFromWkt", &rest, Handle(), &made);
  const std::unique_ptr<void, void (*)(Handle)> geometry(
      made, library_.function<void(Handle)>("OGR_G_DestroyGeometry"));
  if (fault != 0 || *rest != 0) return std::nullopt;
  return shapes_of(made);
}

}  // namespace withstand::io
