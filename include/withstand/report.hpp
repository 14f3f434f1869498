#pragma once

#include <string>
#include <vector>

#include "withstand/estimate.hpp"
#include "withstand/evaluate.hpp"
#include "withstand/frontier.hpp"
#include "withstand/problem.hpp"
#include "withstand/solve.hpp"
#include "withstand/sweep.hpp"

// One self-contained web page that works offline. See docs/report.md.

namespace withstand {

/// An input or an option as it was given, for the page to list.
struct ReportSetting {
  /// Without dashes in front: "failure-prob". The table of customers is "places".
  std::string name;
  /// Empty for a switch.
  std::string value;
};

/// False if the library was built without the report. to_html() then throws InputError.
bool has_report();

// A design that has had no stress test gets one, with the seed and the threads of `search`. The
// whole page shares its time limit. What that or an interrupt leaves out, the page and a note say.

/// For a bare result, pass Evaluation{result}.
std::string to_html(const Problem& problem, const Evaluation& evaluation,
                    const std::vector<ReportSetting>& settings = {},
                    const SolveOptions& search = {}, const NoteHandler& on_note = {});
std::string to_html(const Problem& problem, const Frontier& frontier,
                    const std::vector<ReportSetting>& settings = {},
                    const SolveOptions& search = {}, const NoteHandler& on_note = {});
std::string to_html(const Sweep& sweep, const std::vector<ReportSetting>& settings = {},
                    const SolveOptions& search = {}, const NoteHandler& on_note = {});
std::string to_html(const Estimate& estimate, const std::vector<ReportSetting>& settings = {},
                    const SolveOptions& search = {}, const NoteHandler& on_note = {});

}  // namespace withstand
