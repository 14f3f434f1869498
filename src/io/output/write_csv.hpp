#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace withstand::io {

/// A text cell, quoted if need be. An apostrophe goes before what a spreadsheet would run.
std::string csv_text(std::string_view text);
/// Every digit that it takes to read the same number back; blank if it is not finite.
std::string csv_number(double value);
void append_csv_number(std::string& text, double value);
/// Joins cells that are ready, and ends the line.
std::string csv_row(const std::vector<std::string>& cells);

}  // namespace withstand::io
