#pragma once

#include <string>
#include <vector>

#include "io/formats/gis/gdal.hpp"
#include "io/formats/gis/gis_parts.hpp"

namespace withstand::io {

/// A file's parts, opened by the one driver for their kind. GDAL is given copies in a folder of
/// their own, so that it reaches no other file and no network. For one thread.
class GdalDatasets {
 public:
  /// `encoding` is that of a shapefile's text, or blank. Throws InputError.
  GdalDatasets(const GisParts& parts, std::string name, const std::string& encoding);
  GdalDatasets(const GdalDatasets&) = delete;
  GdalDatasets& operator=(const GdalDatasets&) = delete;
  ~GdalDatasets();

  /// "shapefile" or "GeoPackage".
  static std::string format_of(GisParts::Kind kind);

  const Gdal& gdal() const { return gdal_; }
  /// Of all entries, in order.
  struct NamedLayer {
    std::string name;
    Gdal::Handle layer;
    /// Among the parts' entries, and as it was opened.
    std::string entry;
    Gdal::Handle dataset;
  };
  const std::vector<NamedLayer>& layers() const { return layers_; }
  /// Throws InputError if GDAL has met a failure.
  void check() const;
  /// What GDAL has warned of since the last call of this.
  std::vector<std::string> take_warnings() const;

 private:
  void open(const GisParts& parts, const std::string& encoding);
  void place(const std::string& file, const std::string& bytes);
  void close() noexcept;
  std::string without_folder(std::string message) const;
  [[noreturn]] void fail(std::string cause) const;

  GisParts::Kind kind_;
  std::string name_;
  Gdal gdal_;
  std::string folder_;
  std::vector<std::string> files_;
  std::vector<Gdal::Handle> datasets_;
  std::vector<NamedLayer> layers_;
};

}  // namespace withstand::io
