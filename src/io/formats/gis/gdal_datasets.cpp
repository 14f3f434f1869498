#include "io/formats/gis/gdal_datasets.hpp"

#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

struct Driver {
  const char* format;
  const char* described;
  const char* name;
  const char* registration;
};

/// In the order of GisParts::Kind.
constexpr std::array<Driver, 2> drivers{{
    {"shapefile", "a shapefile", "ESRI Shapefile", "RegisterOGRShape"},
    {"GeoPackage", "a GeoPackage", "GPKG", "RegisterOGRGeoPackage"},
}};

const Driver& driver_for(GisParts::Kind kind) { return drivers.at(static_cast<std::size_t>(kind)); }

constexpr const char* extensions_setting = "OGR_SQLITE_LOAD_EXTENSIONS";

}  // namespace

std::string GdalDatasets::format_of(GisParts::Kind kind) { return driver_for(kind).format; }

GdalDatasets::GdalDatasets(const GisParts& parts, std::string name, const std::string& encoding)
    : kind_(parts.kind),
      name_(std::move(name)),
      gdal_(driver_for(kind_).registration,
            fmt::format("{} is {}", name_, driver_for(kind_).described)) {
  try {
    open(parts, encoding);
  } catch (...) {
    close();
    throw;
  }
}

GdalDatasets::~GdalDatasets() { close(); }

void GdalDatasets::open(const GisParts& parts, const std::string& encoding) {
  static std::mutex registering;
  if (const std::scoped_lock lock(registering); true)
    gdal_.call<void>(driver_for(kind_).registration);
  gdal_.call<void>("CPLSetThreadLocalConfigOption", extensions_setting, "");
  static std::atomic<std::size_t> folders = 0;
  folder_ = fmt::format("/vsimem/withstand-{}", folders++);
  for (const auto& [file, bytes] : parts.files) place(file, *bytes);

  const std::string recoding = "ENCODING=" + encoding;
  const std::array<const char*, 2> options{encoding.empty() ? nullptr : recoding.c_str(), nullptr};
  const std::array<const char*, 2> allowed{driver_for(kind_).name, nullptr};
  constexpr unsigned vectors_read_only = 0x04;  // GDAL_OF_VECTOR
  for (const auto& [file, label] : parts.entries) {
    const auto dataset = gdal_.call<Gdal::Handle>("GDALOpenEx", (folder_ + "/" + file).c_str(),
                                                  vectors_read_only, allowed.data(), options.data(),
                                                  static_cast<const char* const*>(nullptr));
    if (dataset == nullptr) fail(gdal_.take_failure().value_or("it is damaged, or has no table"));
    datasets_.push_back(dataset);
    for (int k = 0; k < gdal_.call<int>("GDALDatasetGetLayerCount", dataset); ++k) {
      const auto layer = gdal_.call<Gdal::Handle>("GDALDatasetGetLayer", dataset, k);
      layers_.push_back({label.empty() ? gdal_.call<const char*>("OGR_L_GetName", layer) : label,
                         layer, file, dataset});
    }
  }
  if (layers_.empty()) fail("it has no table");
  gdal_.take_failure();
}

void GdalDatasets::place(const std::string& file, const std::string& bytes) {
  const std::string& path = files_.emplace_back(folder_ + "/" + file);
  const auto opened = gdal_.call<Gdal::Handle>("VSIFileFromMemBuffer", path.c_str(), bytes.data(),
                                               static_cast<std::uint64_t>(bytes.size()), 0);
  if (opened != nullptr) gdal_.call<int>("VSIFCloseL", opened);
}

void GdalDatasets::close() noexcept {  // NOLINT(bugprone-exception-escape): every GDAL has these
  for (const Gdal::Handle dataset : datasets_) gdal_.call<void>("GDALClose", dataset);
  for (const std::string& file : files_) gdal_.call<int>("VSIUnlink", file.c_str());
  if (!files_.empty()) gdal_.call<int>("VSIRmdir", folder_.c_str());
  gdal_.call<void>("CPLSetThreadLocalConfigOption", extensions_setting,
                   static_cast<const char*>(nullptr));
}

void GdalDatasets::check() const {
  if (auto cause = gdal_.take_failure()) fail(std::move(*cause));
}

std::vector<std::string> GdalDatasets::take_warnings() const {
  std::vector<std::string> warnings = Gdal::take_warnings();
  for (std::string& warning : warnings) warning = without_folder(warning);
  return warnings;
}

std::string GdalDatasets::without_folder(std::string message) const {
  if (const std::size_t at = message.find(folder_ + "/"); at != none) {
    message.erase(at, folder_.size() + 1);
  }
  return excerpt(message, 200);
}

void GdalDatasets::fail(std::string cause) const {
  throw InputError(fmt::format("{} cannot be read as {}: {}. Save it again, or as GeoJSON.", name_,
                               driver_for(kind_).described, without_folder(std::move(cause))));
}

}  // namespace withstand::io
