#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "support/platform/files.hpp"

// A file is written as a hidden draft beside it, and takes its name only once it is whole.

namespace withstand::io {

std::filesystem::path draft_beside(const std::filesystem::path& target);

/// Lives while drafts are written. Its shared lock on their folders tells other runs that they are
/// in use, which a process's number cannot do between containers.
class DraftFolders {
 public:
  /// Of the files that will be written.
  explicit DraftFolders(const std::vector<std::filesystem::path>& targets);

  /// Call it once the folder exists, and before a draft is made in it. The first time, it removes
  /// the drafts that killed runs have left there.
  void enter(const std::filesystem::path& folder);

 private:
  std::map<std::filesystem::path, std::set<std::string>> names_;
  std::map<std::filesystem::path, FolderLock> locks_;
};

}  // namespace withstand::io
