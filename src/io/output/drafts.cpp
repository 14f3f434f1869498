#include "io/output/drafts.hpp"

#include <charconv>
#include <mutex>
#include <optional>
#include <string_view>

#include <fmt/core.h>

#include "support/platform/process.hpp"

namespace withstand::io {
namespace {

constexpr std::string_view draft_mark = "withstand-";

/// The process that wrote ".NAME.withstand-7.part". Earlier releases left out the mark, so their
/// drafts are known only by the `names` that are being written again.
std::optional<int> writer_of(const std::filesystem::path& file,
                             const std::set<std::string>& names) {
  const std::string name = file.stem().stem().string();
  const std::string tag = file.stem().extension().string();
  if (file.extension() != ".part" || !name.starts_with('.') || tag.empty()) return std::nullopt;
  std::string_view number = std::string_view(tag).substr(1);
  if (number.starts_with(draft_mark)) {
    number.remove_prefix(draft_mark.size());
  } else if (!names.contains(name.substr(1))) {
    return std::nullopt;
  }
  int process = 0;
  const auto [stop, error] = std::from_chars(number.begin(), number.end(), process);
  if (error != std::errc() || stop != number.end() || process <= 0) return std::nullopt;
  return process;
}

std::vector<std::filesystem::path> drafts_of_ended_runs(const std::filesystem::path& folder,
                                                        const std::set<std::string>& names) {
  // A sweep writes each case by itself, and must not list the thousands before it each time.
  constexpr std::size_t entries_of_a_large_folder = 1000;
  static std::mutex listing;
  static std::set<std::filesystem::path> large_and_listed;
  const std::scoped_lock lock(listing);
  if (large_and_listed.contains(folder)) return {};

  std::vector<std::filesystem::path> drafts;
  std::size_t entries = 0;
  std::error_code error, ignored;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error), ++entries) {
    const std::optional<int> writer = writer_of(entry->path(), names);
    if (!writer || !is_regular_file(entry->symlink_status(ignored))) continue;
    // In a container, each run may have the same number.
    if (*writer == process_id() || !process_exists(*writer)) drafts.push_back(entry->path());
  }
  if (entries > entries_of_a_large_folder) large_and_listed.insert(folder);
  return drafts;
}

}  // namespace

std::filesystem::path draft_beside(const std::filesystem::path& target) {
  return target.parent_path() /
         fmt::format(".{}.{}{}.part", target.filename().string(), draft_mark, process_id());
}

DraftFolders::DraftFolders(const std::vector<std::filesystem::path>& targets) {
  for (const auto& target : targets) names_[target.parent_path()].insert(target.filename());
}

void DraftFolders::enter(const std::filesystem::path& folder) {
  const auto [entry, fresh] = locks_.try_emplace(folder, folder);
  if (!fresh) return;
  const FolderLock& lock = entry->second;
  // Whoever wrote one of these has ended if the lock can then be had alone.
  const auto left = drafts_of_ended_runs(folder, names_[folder]);
  if (!left.empty() && lock.try_alone()) {
    std::error_code ignored;
    for (const auto& draft : left) std::filesystem::remove(draft, ignored);
  }
  lock.share();
}

}  // namespace withstand::io
