#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "withstand/input.hpp"

// The files of a study. They live in memory, and a name is never used as a path.

namespace withstand::serve {

struct File {
  std::shared_ptr<const std::string> bytes;
  /// Of a workbook, or the layers of a GIS file.
  std::vector<std::string> sheets;
  bool operator==(const File&) const = default;
};

using Files = std::map<std::string, File>;

/// Throws InputError on a name with a folder in it, or on contents that name another file.
File admitted(const std::string& name, std::shared_ptr<const std::string> bytes);

/// Throws InputError if they are too many or too large.
void check_room(const Files& files);

/// The file, and with a shapefile its other parts. Empty if there is no such file.
Files with_parts(const Files& files, const std::string& name);

/// Always with bytes. Throws InputError if there is no such file.
Source source_named(const Files& files, const std::string& name);

/// "plan" and ".xlsx".
std::pair<std::string, std::string> stem_and_ending(const std::string& name);

}  // namespace withstand::serve
