#include "support/platform/confinement.hpp"

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#if __has_include(<linux/landlock.h>)
#include <linux/landlock.h>
#endif

#include "support/platform/thread.hpp"

namespace withstand {
namespace {

using Paths = std::vector<std::filesystem::path>;

Paths paths_in(const char* variable) {
  Paths paths;
  const char* given = std::getenv(variable);
  std::istringstream list(given == nullptr ? "" : given);
  for (std::string path; std::getline(list, path, ':');) {
    std::error_code ignored;
    if (path.find('/') != std::string::npos)
      paths.push_back(std::filesystem::absolute(path, ignored));
  }
  return paths;
}

/// What the loader, PROJ, GDAL, iconv and the count of cores and memory read.
Paths readable_paths() {
  Paths paths{"/usr",
              "/opt",
              "/nix/store",
              "/lib",
              "/lib64",
              "/etc/ld.so.cache",
              "/etc/alternatives",
              "/proc/self",
              "/proc/meminfo",
              "/proc/cpuinfo",
              "/sys/fs/cgroup",
              "/sys/devices/system",
              "/dev/urandom"};
  for (const char* variable : {"LD_LIBRARY_PATH", "PROJ_DATA", "PROJ_LIB", "GDAL_DATA"}) {
    for (const auto& path : paths_in(variable)) paths.push_back(path);
  }
  for (const char* variable : {"WITHSTAND_PROJ", "WITHSTAND_GDAL"}) {
    for (const auto& library : paths_in(variable)) {
      std::filesystem::path folder = library.parent_path();
      paths.insert(paths.end(), {folder, folder / "../share/proj", folder / "../share/gdal"});
      // A wheel has its libraries in NAME.libs, and their data in NAME.
      paths.push_back(folder.replace_extension());
    }
  }
  // The grids that the user has installed, so that datum shifts are those of the command line.
  for (const auto& home : paths_in("HOME")) paths.push_back(home / ".local/share/proj");
  for (const auto& data : paths_in("XDG_DATA_HOME")) paths.push_back(data / "proj");
  return paths;
}

#ifdef LANDLOCK_CREATE_RULESET_VERSION

bool confine_this_thread(const Paths& readable) {
  // All the rights of Landlock's first version.
  constexpr std::uint64_t everything = (LANDLOCK_ACCESS_FS_MAKE_SYM << 1U) - 1;
  const landlock_ruleset_attr handled{.handled_access_fs = everything};
  const int rules = static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, 8, 0));
  if (rules < 0) return false;
  const auto allow = [&](const std::filesystem::path& path, std::uint64_t rights) {
    const landlock_path_beneath_attr rule{rights, open(path.c_str(), O_PATH | O_CLOEXEC)};
    if (rule.parent_fd < 0) return;
    syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
    close(rule.parent_fd);
  };
  for (const auto& path : readable) {
    std::error_code ignored;
    allow(path, LANDLOCK_ACCESS_FS_READ_FILE |
                    (is_directory(path, ignored) ? LANDLOCK_ACCESS_FS_READ_DIR : 0));
  }
  const bool confined = prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
                        syscall(SYS_landlock_restrict_self, rules, 0) == 0;
  close(rules);
  return confined;
}

#else

bool confine_this_thread(const Paths&) { return false; }

#endif

}  // namespace

void with_few_paths(const std::function<void(bool is_confined)>& work) {
  run_on_own_thread([&] { work(confine_this_thread(readable_paths())); });
}

}  // namespace withstand
