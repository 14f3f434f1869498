#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/input.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// A short account for people.
std::string summary(const Problem& problem, const Result& result);

/// The contents of solution.json. See docs/output.md.
std::string to_json(const Problem& problem, const Result& result);

struct OutputFile {
  std::filesystem::path path;
  std::string contents;
};

/// solution.json, sites.csv, assignments.csv and design.geojson, in `directory`.
std::vector<OutputFile> result_files(const std::filesystem::path& directory, const Problem& problem,
                                     const Result& result);

/// Takes a text piece by piece. No letter is split between two pieces.
using TextSink = std::function<void(std::string_view)>;

/// A file that is never whole in memory. It may refer to the problem and the result it came from.
struct StreamedFile {
  std::filesystem::path path;
  std::function<void(const TextSink&)> write;
};

struct WriteOptions {
  /// Write at most this many sites for a customer; with 0, no customers at all. Costs and loads
  /// are those of the whole lists. Empty: all of them.
  std::optional<std::size_t> lists;
  /// Empty: as for a search.
  std::optional<std::size_t> threads;
};

/// to_json() and result_files() for results of any size.
void write_json(const TextSink& sink, const Problem& problem, const Result& result,
                const WriteOptions& options = {});
std::vector<StreamedFile> result_streams(const std::filesystem::path& directory,
                                         const Problem& problem, const Result& result,
                                         const WriteOptions& options = {});

/// From one kind of file to the other.
StreamedFile streamed(OutputFile file);
std::vector<OutputFile> gathered(const std::vector<StreamedFile>& files);

/// The paths of result_files(), which are known before there is a result.
std::vector<std::filesystem::path> result_paths(const std::filesystem::path& directory);

/// Throws InputError if an output is the same file as an input, by any path or link. Call it before
/// the work starts. `other_inputs` are files that are read beside the problem's, such as a design.
void protect_inputs(const InputOptions& input, const std::vector<std::filesystem::path>& outputs,
                    const std::vector<std::filesystem::path>& other_inputs = {});

/// Writes every file whole, or throws Error and leaves earlier files as they were.
void write_files(const std::vector<OutputFile>& files);
/// The same. Earlier files also stay if a file's `write` throws.
void write_streams(const std::vector<StreamedFile>& files);

/// Spells out what a terminal would obey: an escape code becomes the six letters \u001b, and so do
/// line breaks and tabs unless `keep_layout`. Bytes that are not UTF-8 become U+FFFD.
std::string terminal_safe(std::string_view text, bool keep_layout = false);

}  // namespace withstand
