#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/output/write_json.hpp"
#include "withstand/report.hpp"

namespace withstand::report {

/// [x, y] to nine digits, or null.
io::Json point_json(const std::optional<Point>& point);

/// The nearest number of so many significant digits, which is shorter to write.
double rounded(double value, int digits);

/// All that the page of this kind (see page/main.js) reads.
io::Json page_data(std::string_view kind, io::Json data,
                   const std::vector<ReportSetting>& settings);

/// That of the to_html() with these arguments.
io::Json design_data(const Problem& problem, const Evaluation& evaluation,
                     const std::vector<ReportSetting>& settings, const SolveOptions& search,
                     const NoteHandler& on_note);

/// The page with that data inside. It has coasts if data["on_earth"].
std::string html_of(const io::Json& data);

}  // namespace withstand::report
