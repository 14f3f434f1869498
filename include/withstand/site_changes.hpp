#pragma once

#include <map>
#include <string>
#include <vector>

#include "withstand/input.hpp"
#include "withstand/options.hpp"
#include "withstand/problem.hpp"

// What if this site were open, or ruled out, or there were one more? See docs/input.md.

namespace withstand {

struct NewSite {
  std::string id;
  /// "lat" and "lon", or "x" and "y", and any of a site's columns of numbers. The others are those
  /// of the nearest site of the input.
  std::map<std::string, double> values;
};

/// Sites are named by their ids, and a status given here wins over the table's.
struct SiteChanges {
  std::vector<std::string> force_open;
  std::vector<std::string> ban;
  /// These become candidates.
  std::vector<std::string> release;
  std::vector<NewSite> add;
};

/// --force-open, --ban, --release and --add-site.
std::vector<Option> options_of(SiteChanges& target);

/// `problem` is what read_problem() gave for `input`. Its account tells of the changes too. Throws
/// InputError on an unknown id, or if the distances of a new site cannot be computed.
Problem with_changes(Problem problem, const InputOptions& input, const SiteChanges& changes,
                     const NoteHandler& on_note = {});

}  // namespace withstand
