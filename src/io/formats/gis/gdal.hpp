#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geo/shapes.hpp"
#include "support/platform/shared_library.hpp"

namespace withstand::io {

/// GDAL's C API, as far as it is used. While one lives, GDAL prints nothing on this thread.
class Gdal {
 public:
  using Handle = void*;

  /// Loads a GDAL that has the function `needed`. Throws InputError, which says that `what` needs
  /// it and how to install it.
  Gdal(const char* needed, std::string_view what);
  Gdal(const Gdal&) = delete;
  Gdal& operator=(const Gdal&) = delete;
  ~Gdal();

  const SharedLibrary& library() const { return library_; }

  /// For what is not called in a loop. The arguments must have the types of GDAL's declaration.
  template <class Result, class... Arguments>
  Result call(const char* name, Arguments... arguments) const {
    return library_.function<Result(Arguments...)>(name)(arguments...);
  }

  /// The message of a failure since the last call of this.
  std::optional<std::string> take_failure() const;
  /// The first few warnings on this thread since the last call of this.
  static std::vector<std::string> take_warnings();

  /// Curves become short lines. Throws InputError on a coordinate that is no usable number.
  Shapes shapes_of(Handle geometry) const;
  /// Empty if the text is no WKT.
  std::optional<Shapes> parse_wkt(std::string text) const;

 private:
  void add_shapes(Handle geometry, Shapes& shapes) const;
  std::vector<Point> path_of(Handle geometry) const;

  SharedLibrary library_;
  unsigned (*type_of_)(Handle);
  unsigned (*flattened_)(unsigned);
  int (*is_empty_)(Handle);
  int (*has_curves_)(Handle, int);
  int (*part_count_)(Handle);
  Handle (*part_at_)(Handle, int);
  int (*point_count_)(Handle);
  int (*copy_points_)(Handle, void*, int, void*, int, void*, int);
};

}  // namespace withstand::io
