#pragma once

#include <cstddef>
#include <map>
#include <string_view>
#include <vector>

#include "io/formats/cells.hpp"
#include "withstand/input.hpp"

namespace withstand::io {

/// The text of a cell whose formula was never calculated.
inline constexpr std::string_view formula_without_value = "#FORMULA WITHOUT A VALUE";

/// That, or a value like #DIV/0!, which stands where a number should.
bool is_sheet_error(std::string_view cell);

/// What makes a spreadsheet show other values than a sheet has saved.
struct SheetMarks {
  struct Merged {
    std::size_t first_line, last_line, first_column, last_column;
  };
  struct Formulas {
    std::vector<std::size_t> lines_of_zeros;
    bool others = false;
  };

  std::vector<Merged> merged;
  /// By column.
  std::map<std::size_t, Formulas> formulas;
};

/// Copies a merged value down its rows, and a merged number across too. In a workbook that awaits
/// calculation, a column whose formulas are all 0 holds only its writer's placeholders.
Cells as_shown(Cells saved, const SheetMarks& marks, bool awaits_calculation,
               const NoteHandler& note);

}  // namespace withstand::io
