#include <cstdio>
#include <memory>
#include <set>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "io/output/customer_rows.hpp"
#include "io/output/drafts.hpp"
#include "support/platform/files.hpp"
#include "withstand/error.hpp"
#include "withstand/output.hpp"

namespace withstand {
namespace {

namespace fs = std::filesystem;

/// "new/../sites.csv" leads nowhere until the folder is made, and a link is written through.
fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(followed(path), error);
  return error ? path : target;
}

/// A device, a pipe or an open file, which must not be replaced. Nor must a loop of links.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  const fs::path target = followed(path);
  return fs::is_other(path, ignored) || fs::is_symlink(target, ignored);
}

[[noreturn]] void fail_to_write(const StreamedFile& file, std::error_code error) {
  throw Error(fmt::format("cannot write {}: {}", file.path.string(), error.message()));
}

void write_to(const fs::path& path, const StreamedFile& file, bool to_disk) {
  constexpr std::size_t bytes_worth_saving = 16'000'000;
  const auto close = [](std::FILE* stream) { return std::fclose(stream); };
  std::unique_ptr<std::FILE, decltype(close)> stream(open_to_write(path), close);
  const auto check = [&](bool done) {
    if (!done) fail_to_write(file, last_error());
  };
  check(stream != nullptr);
  std::size_t unsaved = 0;
  file.write([&](std::string_view piece) {
    check(std::fwrite(piece.data(), 1, piece.size(), stream.get()) == piece.size());
    unsaved += piece.size();
    if (!to_disk || unsaved < bytes_worth_saving) return;
    start_saving(stream.get());
    unsaved = 0;
  });
  check(std::fflush(stream.get()) == 0 && (!to_disk || sync_file(stream.get())));
  check(close(stream.release()) == 0);
}

fs::path draft_of(const fs::path& path) { return io::draft_beside(resolved(path)); }

/// Adds the folders whose entries change.
void write_draft(const StreamedFile& file, io::DraftFolders& in_use, std::set<fs::path>& folders) {
  if (is_stream(file.path)) return write_to(file.path, file, false);
  std::error_code error;
  const fs::file_status earlier = fs::status(file.path, error);
  if (fs::is_directory(earlier)) fail_to_write(file, make_error_code(std::errc::is_a_directory));
  error.clear();
  const fs::path folder = resolved(file.path).parent_path();
  for (fs::path above = folder; folders.insert(above).second && !fs::exists(above, error);) {
    above = above.parent_path();
  }
  fs::create_directories(followed(file.path).parent_path(), error);
  if (error) fail_to_write(file, error);
  in_use.enter(folder);
  write_to(draft_of(file.path), file, true);
  if (fs::exists(earlier)) {
    std::error_code not_every_disk_has_them;
    fs::permissions(draft_of(file.path), earlier.permissions(), not_every_disk_has_them);
  }
}

}  // namespace

void protect_inputs(const InputOptions& input, const std::vector<fs::path>& outputs,
                    const std::vector<fs::path>& other_inputs) {
  std::vector<fs::path> inputs = other_inputs;
  for (const auto& [name, source] : sources_of(input)) {
    if (!source.columns && !source.matrix) inputs.emplace_back(source.path);
  }
  if (input.backdrop) inputs.emplace_back(input.backdrop->path);
  std::set<fs::path> targets;
  for (const fs::path& output : outputs) {
    std::error_code ignored;
    const fs::path target = resolved(output);
    if (!is_stream(output) && !targets.insert(target).second) {
      throw InputError(
          fmt::format("two outputs would both be {}. Give each its own name.", output.string()));
    }
    for (const fs::path& path : inputs) {
      const fs::path file = path == "-" ? standard_input_path : path;
      if (!fs::is_regular_file(file, ignored) || !fs::equivalent(file, target, ignored)) continue;
      throw InputError(fmt::format("writing {} would overwrite the input {}. Write somewhere else.",
                                   output.string(), path.string()));
    }
  }
}

void write_streams(const std::vector<StreamedFile>& files) {
  std::vector<fs::path> targets;
  targets.reserve(files.size());
  for (const StreamedFile& file : files) targets.push_back(resolved(file.path));
  io::DraftFolders in_use(targets);
  try {
    // No file takes its name before all are on the disk.
    std::set<fs::path> folders;
    for (const StreamedFile& file : files) write_draft(file, in_use, folders);
    for (const StreamedFile& file : files) {
      std::error_code error;
      if (!is_stream(file.path)) fs::rename(draft_of(file.path), resolved(file.path), error);
      if (error) fail_to_write(file, error);
    }
    for (const fs::path& folder : folders) {
      if (const std::error_code error = sync_folder(folder)) fail_to_write({folder}, error);
    }
  } catch (...) {
    std::error_code ignored;
    for (const StreamedFile& file : files) fs::remove(draft_of(file.path), ignored);
    throw;
  }
}

void write_files(const std::vector<OutputFile>& files) {
  std::vector<StreamedFile> streams;
  streams.reserve(files.size());
  for (const OutputFile& file : files) {
    streams.push_back({file.path, [&file](const TextSink& sink) { sink(file.contents); }});
  }
  write_streams(streams);
}

StreamedFile streamed(OutputFile file) {
  return {std::move(file.path),
          [contents = std::move(file.contents)](const TextSink& sink) { sink(contents); }};
}

std::vector<OutputFile> gathered(const std::vector<StreamedFile>& files) {
  std::vector<OutputFile> whole;
  whole.reserve(files.size());
  for (const StreamedFile& file : files) whole.push_back({file.path, io::whole_text(file.write)});
  return whole;
}

}  // namespace withstand
