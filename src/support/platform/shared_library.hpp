#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

// PROJ and GDAL take longer to load than most problems take to solve, so each is loaded only when a
// file needs it. `name` is "proj" or "gdal".

namespace withstand {

/// A copy to try before the system's, such as the one inside a Python package.
void suggest_library(const std::string& name, const std::filesystem::path& path);

/// Never unloaded.
class SharedLibrary {
 public:
  /// The first copy that has the function `needed`. WITHSTAND_PROJ or WITHSTAND_GDAL, if set, lists
  /// all the paths to try, with colons between.
  static std::optional<SharedLibrary> find(const std::string& name, const char* needed);

  bool has(const char* function) const;

  /// Throws Error if there is none.
  template <class Signature>
  Signature* function(const char* name) const {
    return reinterpret_cast<Signature*>(address_of(name));
  }

  /// That folder, if this copy is part of a Python package that has it.
  std::optional<std::string> package_folder(std::string_view folder) const;

 private:
  SharedLibrary(void* handle, std::filesystem::path path);
  void* address_of(const char* name) const;

  void* handle_;
  std::filesystem::path path_;
};

}  // namespace withstand
