#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "withstand/options.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// Free MPS, and CPLEX LP.
enum class MipFormat { mps, lp };

struct ExportOptions {
  /// Empty: the model's first.
  std::string formulation;
  MipFormat format = MipFormat::mps;
};

struct ExportedMip {
  std::string formulation;
  /// The file's contents, for write_files().
  std::string text;
  std::size_t variables = 0;
  std::size_t integer_variables = 0;
  std::size_t constraints = 0;
  std::size_t coefficients = 0;
  /// Why no design is feasible, where that shows without a search. There is then no text.
  std::optional<std::string> infeasible;
  /// What another solver could get wrong, and what was shortened for it.
  std::vector<std::string> notes;
};

/// The format that a file's name asks for. Throws InputError unless it ends in .mps or .lp.
MipFormat mip_format_of(const std::filesystem::path& path);

/// The program that the method "mip" would solve, for another solver. See docs/export.md. Throws
/// InputError on a bad problem, one that the formulation cannot honour, or one too large for
/// memory.
ExportedMip export_mip(const Problem& problem, const ExportOptions& options = {});

/// The option "formulation". `target` must outlive it.
std::vector<Option> options_of(ExportOptions& target);

}  // namespace withstand
