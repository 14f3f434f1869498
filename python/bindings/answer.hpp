#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "withstand/output.hpp"

namespace withstand::python {

/// Interrupts the work that it was given to.
struct Stop {
  std::atomic<bool> flag = false;
};

/// What any command has found. The longer texts are made when they are asked for.
struct Answer {
  /// The JSON without its assignments, of which there can be millions.
  std::string fields;
  std::function<std::string()> summary;
  /// With bare names for paths. They last as long as the answer.
  std::function<std::vector<StreamedFile>()> files;
  /// `in_time`: within the time limit of the call that found it. Otherwise without a limit.
  std::function<std::string(const Stop&, const NoteHandler&, bool in_time)> page;
};

}  // namespace withstand::python
