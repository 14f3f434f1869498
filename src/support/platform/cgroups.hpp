#pragma once

#include <filesystem>
#include <optional>

namespace withstand {

/// What Linux's control groups allow a process. Empty: no limit.
struct GroupLimits {
  /// The CPU quota, which need not be whole.
  std::optional<double> cores;
  std::optional<double> bytes;
};

/// The tightest limits of this process's groups and their ancestors, of version 1 or 2. `root` is
/// the folder that holds proc/self and the mounts.
GroupLimits group_limits(const std::filesystem::path& root = "/");

}  // namespace withstand
