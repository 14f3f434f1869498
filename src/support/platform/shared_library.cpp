#include "support/platform/shared_library.hpp"

#include <cstdlib>
#include <map>
#include <mutex>
#include <sstream>
#include <utility>
#include <vector>

#include <dlfcn.h>
#include <fmt/core.h>

#include "withstand/error.hpp"

namespace withstand {
namespace {

namespace fs = std::filesystem;

std::mutex loading;
std::map<std::string, fs::path> suggestions;

std::vector<fs::path> library_paths(const std::string& name) {
  std::vector<fs::path> paths;
  if (const char* given = std::getenv(name == "proj" ? "WITHSTAND_PROJ" : "WITHSTAND_GDAL")) {
    std::istringstream list(given);
    for (std::string path; std::getline(list, path, ':');) {
      if (!path.empty()) paths.emplace_back(path);
    }
  } else if (suggestions.contains(name)) {
    paths = {suggestions[name], "system"};
  } else {
    paths = {"system"};
  }
  // The C functions in use have not changed since PROJ 7 and GDAL 3, whatever the file's version.
  const int oldest = name == "proj" ? 19 : 26;
  const bool system = std::erase(paths, "system") > 0;
  for (int version = oldest + 25; system && version >= oldest; --version) {
    paths.emplace_back(fmt::format("lib{}.so.{}", name, version));
  }
  return paths;
}

/// A wheel's libraries need each other, and not all of them say where to look.
void* open_library(const fs::path& path) {
  const auto open = [](const fs::path& file) { return dlopen(file.c_str(), RTLD_LAZY); };
  void* handle = open(path);
  constexpr int deepest_chain = 4;
  const bool in_wheel = path.parent_path().extension() == ".libs";
  for (int round = 0; handle == nullptr && in_wheel && round < deepest_chain; ++round) {
    std::error_code ignored;
    for (const auto& file : fs::directory_iterator(path.parent_path(), ignored)) open(file.path());
    handle = open(path);
  }
  return handle;
}

}  // namespace

void suggest_library(const std::string& name, const fs::path& path) {
  const std::scoped_lock lock(loading);
  suggestions[name] = path;
}

SharedLibrary::SharedLibrary(void* handle, fs::path path)
    : handle_(handle), path_(std::move(path)) {}

std::optional<SharedLibrary> SharedLibrary::find(const std::string& name, const char* needed) {
  const std::scoped_lock lock(loading);
  for (const fs::path& path : library_paths(name)) {
    void* const handle = open_library(path);
    if (handle != nullptr && dlsym(handle, needed) != nullptr) return SharedLibrary(handle, path);
  }
  return std::nullopt;
}

bool SharedLibrary::has(const char* function) const { return dlsym(handle_, function) != nullptr; }

void* SharedLibrary::address_of(const char* name) const {
  if (void* const address = dlsym(handle_, name)) return address;
  throw Error(fmt::format("{} lacks the function {}. Install a later one.", path_.string(), name));
}

std::optional<std::string> SharedLibrary::package_folder(std::string_view folder) const {
  const fs::path inside = path_.parent_path().parent_path() / folder;
  std::error_code ignored;
  if (!path_.has_parent_path() || !fs::is_directory(inside, ignored)) return std::nullopt;
  return inside.string();
}

}  // namespace withstand
