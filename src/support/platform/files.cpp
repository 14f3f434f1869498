#include "support/platform/files.hpp"

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <string>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace withstand {
namespace {

namespace fs = std::filesystem;

/// One of our own open files, such as /dev/stdout leads to.
std::optional<int> descriptor_at(const fs::path& path) {
  std::error_code ignored;
  if (!fs::equivalent(path.parent_path(), "/proc/self/fd", ignored)) return std::nullopt;
  const std::string name = path.filename().string();
  int number = 0;
  const auto [stop, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  return error == std::errc() ? std::optional(number) : std::nullopt;
}

}  // namespace

std::error_code last_error() { return {errno, std::generic_category()}; }

std::optional<std::size_t> size_of_regular_file(std::FILE* stream) {
  struct stat status{};
  if (fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status.st_size;
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

fs::path followed(const fs::path& path) {
  constexpr int most_links = 40;
  std::error_code error;
  fs::path target;
  for (const fs::path& part : fs::absolute(path, error)) {
    target /= part;
    for (int k = 0; k < most_links && fs::is_symlink(target, error) && !descriptor_at(target);
         ++k) {
      target = target.parent_path() / fs::read_symlink(target, error);
    }
  }
  return target;
}

std::FILE* open_to_write(const fs::path& path) {
  const std::optional<int> own = descriptor_at(followed(path));
  if (!own) return std::fopen(path.c_str(), "wb");
  const int copy = dup(*own);
  std::FILE* const stream = copy < 0 ? nullptr : fdopen(copy, "wb");
  if (stream == nullptr && copy >= 0) ::close(copy);
  return stream;
}

void start_saving([[maybe_unused]] std::FILE* stream) {
#ifdef SYNC_FILE_RANGE_WRITE
  sync_file_range(fileno(stream), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

bool sync_file(std::FILE* stream) { return fsync(fileno(stream)) == 0; }

std::error_code sync_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return {};  // one may write to a folder that one may not read
  const bool synced = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
  const std::error_code error = synced ? std::error_code() : last_error();
  ::close(descriptor);
  return error;
}

FolderLock::FolderLock(const fs::path& folder)
    : descriptor_(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {}

FolderLock::~FolderLock() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

bool FolderLock::try_alone() const { return flock(descriptor_, LOCK_EX | LOCK_NB) == 0; }

void FolderLock::share() const {
  constexpr int most_milliseconds = 50;
  for (int waited = 0; waited < most_milliseconds; ++waited) {
    if (flock(descriptor_, LOCK_SH | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
    usleep(1000);
  }
}

std::optional<fs::path> make_temporary_folder() {
  std::error_code ignored;
  std::string name = (fs::temp_directory_path(ignored) / "withstand-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) return std::nullopt;
  return name;
}

}  // namespace withstand
