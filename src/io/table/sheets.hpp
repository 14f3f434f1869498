#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/formats/book.hpp"
#include "io/table/tables.hpp"
#include "withstand/input.hpp"

// Which sheet of a workbook, or layer of a GIS file, holds which table.

namespace withstand::io {

/// Reads the sheet that is asked for, else the one named after the table, else the only one that
/// can be meant. Throws InputError if there is none, or several.
std::pair<const Book::Sheet*, Cells> read_sheet(Book& workbook, const std::string& table,
                                                const std::optional<std::string>& sheet,
                                                const InputOptions& options,
                                                const Vocabulary& vocabulary,
                                                const NoteHandler& note);

/// Takes the tables that no option gives from the sheets of the places' workbook.
void adopt_sheets(Book& workbook, InputOptions& options, const NoteHandler& note);

/// The table that the sheet is named after, also by another word, as in "Facilities". Or null.
const TableKind* table_called(const Book::Sheet& sheet);

/// Whether --unused names it.
bool is_left_out(const Book::Sheet& sheet, const InputOptions& options);

}  // namespace withstand::io
