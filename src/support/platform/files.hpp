#pragma once

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string_view>
#include <system_error>

// What the standard library leaves out about files.

namespace withstand {

inline constexpr std::string_view standard_input_path = "/dev/stdin";

/// Why the last call on this thread failed.
std::error_code last_error();

/// Empty for a pipe or a device.
std::optional<std::size_t> size_of_regular_file(std::FILE* stream);
bool is_terminal(std::FILE* stream);

/// Where the links lead, even if nothing is there yet. One to an open file of ours is left.
std::filesystem::path followed(const std::filesystem::path& path);

/// One of our own open files, such as /dev/stdout, keeps what has been written to it. Null on
/// failure.
std::FILE* open_to_write(const std::filesystem::path& path);

/// Only a hint: the disk then works while the rest is made, and the final wait for it is short.
void start_saving(std::FILE* stream);
/// Waits until a flushed stream is on the disk. False on failure.
bool sync_file(std::FILE* stream);
/// A new name outlasts a crash only once its folder is on the disk.
std::error_code sync_folder(const std::filesystem::path& folder);

/// An advisory lock, which ends with the process however that ends. A folder that cannot be locked
/// is no error: nobody then has it alone.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  bool try_alone() const;
  /// Waits only a moment for whoever has it alone, as that may be the script that started us.
  void share() const;

 private:
  int descriptor_;
};

/// A new folder in the one for temporary files, which only this user can open.
std::optional<std::filesystem::path> make_temporary_folder();

}  // namespace withstand
