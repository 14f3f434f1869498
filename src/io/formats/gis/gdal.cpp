#include "io/formats/gis/gdal.hpp"

#include <array>
#include <cmath>
#include <memory>
#include <mutex>

#include <fmt/core.h>

#include "problem/checks.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

SharedLibrary gdal_with(const char* needed, std::string_view what) {
  if (auto library = SharedLibrary::find("gdal", needed)) return *library;
  const bool in_wheel = std::string_view(needed) != "RegisterOGRXLS";
  throw InputError(fmt::format(
      "{}, which needs GDAL. On Debian or Ubuntu: apt install gdal-bin.{} Or save it as {}.", what,
      in_wheel ? " With the Python package: its extra gdal, or pip install pyogrio." : "",
      in_wheel ? "GeoJSON" : ".xlsx"));
}

}  // namespace

Gdal::Gdal(const char* needed, std::string_view what)
    : library_(gdal_with(needed, what)),
      type_of_(library_.function<unsigned(Handle)>("OGR_G_GetGeometryType")),
      flattened_(library_.function<unsigned(unsigned)>("OGR_GT_Flatten")),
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
  using Handler = void (*)(int, int, const char*);
  const Handler silent = [](int, int, const char*) {};
  call<void>("CPLPushErrorHandler", silent);
  call<void>("CPLErrorReset");
}

Gdal::~Gdal() { call<void>("CPLPopErrorHandler"); }

std::optional<std::string> Gdal::take_failure() const {
  constexpr int failure = 3;  // CE_Failure
  std::optional<std::string> message;
  if (call<int>("CPLGetLastErrorType") >= failure)
    message = call<const char*>("CPLGetLastErrorMsg");
  call<void>("CPLErrorReset");
  return message;
}

std::vector<Point> Gdal::path_of(Handle geometry) const {
  std::vector<Point> path(point_count_(geometry));
  if (path.empty()) return path;
  copy_points_(geometry, &path[0].x, sizeof(Point), &path[0].y, sizeof(Point), nullptr, 0);
  // An empty point is stored as NaN.
  if (path.size() == 1 && std::isnan(path[0].x)) return {};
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
