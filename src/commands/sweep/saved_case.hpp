#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "commands/sweep/cases.hpp"
#include "withstand/sweep.hpp"

namespace withstand::analysis {

/// A solved case, with all that is needed to tell which sweep it belongs to.
struct SavedCase {
  Values values;
  Settings settings;
  std::optional<double> time_limit;
  /// Without what depends on the other cases.
  SweepRow row;
  /// Those of its own input, which may not be the first case's.
  std::vector<std::string> cautions = {};
};

std::string to_text(const SavedCase& saved);
/// Throws InputError, which names `origin`.
SavedCase parse_case(std::string_view text, std::string_view origin);

}  // namespace withstand::analysis
