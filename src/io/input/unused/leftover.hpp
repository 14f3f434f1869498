#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/table/reading.hpp"

// Whatever holds data and is not used is named: no list of words could foresee what matters.

namespace withstand::io {

/// A column or a sheet that is not used.
struct Leftover {
  /// Its table or its workbook.
  std::string source;
  /// "'rent'", "column 3", "sheet 'Plan B'".
  std::string label;
  /// What --unused calls it.
  std::string name;
  /// A sentence on what it looks like, and what would put it to use. Blank if it seems harmless.
  std::string doubt;
};

/// These also tell the account what each looks like.
std::vector<Leftover> unused_columns(Reading& reading);
std::vector<Leftover> unused_sheets(Reading& reading);

/// Names them all in one note, and those in doubt in a caution.
void note_unused(Reading& reading);

}  // namespace withstand::io
