#include "io/formats/workbook/sheet_marks.hpp"

#include <algorithm>
#include <string>

#include <fmt/core.h>

#include "io/formats/limits.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

struct Shown {
  std::string_view text;
  bool typed = false;
};

/// By row, then by column.
using Changes = std::map<std::size_t, std::map<std::size_t, Shown>>;

std::size_t first_row_from(const Cells& cells, std::size_t line) {
  std::size_t low = 0;
  for (std::size_t high = cells.rows(); low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (cells.line(middle) < line) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::string column_letters(std::size_t column) {
  const char last = static_cast<char>('A' + column % 26);
  return (column < 26 ? "" : column_letters(column / 26 - 1)) + last;
}

void mark_placeholders(const Cells& cells, const SheetMarks& marks, bool awaits_calculation,
                       const NoteHandler& note, Changes& changes) {
  for (const auto& [column, formulas] : marks.formulas) {
    if (formulas.others) continue;
    std::size_t zeros = 0;
    for (const std::size_t line : formulas.lines_of_zeros) {
      const std::size_t row = first_row_from(cells, line);
      if (row == cells.rows() || cells.line(row) != line) continue;
      if (awaits_calculation) changes[row][column] = {formula_without_value};
      zeros += cells.typed(row, column) ? 1 : 0;
    }
    if (awaits_calculation || zeros < 2) continue;
    note(fmt::format(
        "{}: every formula in column {} is saved as 0. If that is wrong, recalculate and save it",
        cells.name(), column_letters(column)));
  }
}

void spread_merged(const Cells& cells, const SheetMarks& marks, const NoteHandler& note,
                   Changes& changes) {
  std::size_t width = 0;
  for (std::size_t row = 0; row < cells.rows(); ++row) width = std::max(width, cells.size(row));
  std::size_t covered = 0;
  std::vector<std::string> spread;
  for (const auto& [first_line, last_line, left, last_column] : marks.merged) {
    const std::size_t top = first_row_from(cells, first_line);
    if (top == cells.rows() || cells.line(top) != first_line) continue;
    Shown value{cells.text(top, left), cells.typed(top, left)};
    if (changes.contains(top) && changes[top].contains(left)) value = changes[top][left];
    if (value.text.empty()) continue;
    // A text across several columns is a title, and would pass for a header.
    const std::size_t right = value.typed ? std::clamp(last_column, left, width - 1) : left;
    const std::size_t end = first_row_from(cells, last_line + 1);
    if (end <= top || (end == top + 1 && right == left)) continue;
    covered += (end - top) * (right - left + 1);
    if (covered > most_merged_cells) {
      throw InputError(fmt::format("{} is beyond the limit of {} merged cells. Save it as CSV.",
                                   cells.name(), grouped(most_merged_cells, 0)));
    }
    for (std::size_t row = top; row < end; ++row) {
      for (std::size_t column = left; column <= right; ++column) changes[row][column] = value;
    }
    spread.push_back(fmt::format("{}{}:{}{}", column_letters(left), first_line,
                                 column_letters(right), last_line));
  }
  if (spread.empty()) return;
  note(fmt::format("{}: a merged value counts in each of its cells: {}", cells.name(),
                   listed(spread, 3)));
}

}  // namespace

bool is_sheet_error(std::string_view cell) {
  return cell == "#N/A" || cell == formula_without_value ||
         (cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?')));
}

Cells as_shown(Cells saved, const SheetMarks& marks, bool awaits_calculation,
               const NoteHandler& note) {
  Changes changes;
  mark_placeholders(saved, marks, awaits_calculation, note, changes);
  spread_merged(saved, marks, note, changes);
  if (changes.empty()) return saved;
  Cells shown = saved.emptied();
  for (std::size_t row = 0; row < saved.rows(); ++row) {
    auto cells = std::move(changes[row]);
    for (std::size_t column = 0; column < saved.size(row); ++column) {
      cells.try_emplace(column, Shown{saved.text(row, column), saved.typed(row, column)});
    }
    for (const auto& [column, cell] : cells) shown.add_at(column, cell.text, cell.typed);
    shown.end_row(saved.line(row));
  }
  return shown;
}

}  // namespace withstand::io
