#include "support/platform/cgroups.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace withstand {
namespace {

namespace fs = std::filesystem;

/// A line of /proc/self/mountinfo. It shows the group `top` and those below it at `folder`.
struct GroupMount {
  fs::path top;
  fs::path folder;
  bool version_2 = false;
  std::string options;
};

bool names_item(const std::string& list, const std::string& item) {
  return ("," + list + ",").find("," + item + ",") != std::string::npos;
}

/// mountinfo writes a space as \040.
std::string unescaped(std::string path) {
  for (auto at = path.find('\\'); at != std::string::npos; at = path.find('\\', at + 1)) {
    const std::string digits = path.substr(at + 1, 3);
    if (digits.size() < 3 || digits.find_first_not_of("01234567") != std::string::npos) continue;
    path.replace(at, 4, 1, static_cast<char>(std::stoi(digits, nullptr, 8)));
  }
  return path;
}

std::vector<GroupMount> group_mounts(const fs::path& root) {
  std::vector<GroupMount> mounts;
  std::ifstream file(root / "proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    const std::size_t dash = line.find(" - ");
    if (dash == std::string::npos) continue;
    std::string skipped, top, folder, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> folder;
    std::istringstream(line.substr(dash + 3)) >> type >> skipped >> options;
    if (type != "cgroup" && type != "cgroup2") continue;
    mounts.push_back({unescaped(top), root / fs::path(unescaped(folder)).relative_path(),
                      type == "cgroup2", options});
  }
  return mounts;
}

/// The folders of the group and of those of its ancestors that the mount shows.
std::vector<fs::path> folders_of(const fs::path& group, const GroupMount& mount) {
  std::vector<fs::path> folders{mount.folder};
  for (const fs::path& step : group.lexically_relative(mount.top)) {
    if (step == "..") return {};
    folders.push_back(folders.back() / step);
  }
  return folders;
}

/// Empty for "max", for -1, and if there is no such file.
std::optional<double> amount_in(const fs::path& path, std::size_t position = 0) {
  std::ifstream file(path);
  double amount = 0;
  for (std::size_t k = 0; k <= position; ++k) file >> amount;
  return file && amount > 0 ? std::optional(amount) : std::nullopt;
}

void tighten(std::optional<double>& limit, std::optional<double> other) {
  if (other) limit = std::min(limit.value_or(*other), *other);
}

void add_limits(const fs::path& folder, bool version_2, GroupLimits& limits) {
  tighten(limits.bytes, amount_in(folder / (version_2 ? "memory.max" : "memory.limit_in_bytes")));
  const auto quota = amount_in(folder / (version_2 ? "cpu.max" : "cpu.cfs_quota_us"));
  if (!quota) return;
  const auto period =
      version_2 ? amount_in(folder / "cpu.max", 1) : amount_in(folder / "cpu.cfs_period_us");
  if (period) tighten(limits.cores, *quota / *period);
}

}  // namespace

GroupLimits group_limits(const fs::path& root) {
  GroupLimits limits;
  const std::vector<GroupMount> mounts = group_mounts(root);
  std::ifstream file(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:GROUP, without controllers in version 2.
  for (std::string number, controllers, group; std::getline(file, number, ':') &&
                                               std::getline(file, controllers, ':') &&
                                               std::getline(file, group);) {
    for (const GroupMount& mount : mounts) {
      const auto both_have = [&](const std::string& controller) {
        return names_item(controllers, controller) && names_item(mount.options, controller);
      };
      if (!(mount.version_2 ? controllers.empty() : both_have("cpu") || both_have("memory"))) {
        continue;
      }
      for (const fs::path& folder : folders_of(group, mount)) {
        add_limits(folder, mount.version_2, limits);
      }
    }
  }
  return limits;
}

}  // namespace withstand
