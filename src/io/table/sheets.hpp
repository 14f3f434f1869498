#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/formats/book.hpp"
#include "io/table/roles.hpp"
#include "withstand/input.hpp"

// Which sheet of a workbook, or layer of a GIS file, holds which table.

namespace withstand::io {

/// Reads the sheet that is asked for, else the one named after the table, else the only one that
/// can be meant. Throws InputError if there is none, or several.
std::pair<const Book::Sheet*, Cells> read_sheet(Book& workbook, std::string_view table,
                                                const std::optional<std::string>& sheet,
                                                const Vocabulary& vocabulary,
                                                const NoteHandler& note);

/// Takes the tables that no option gives from the sheets of the places' workbook.
void adopt_sheets(const Book& workbook, InputOptions& options, const NoteHandler& note);

/// The role or the table that an unused sheet suggests by its name or its header, or blank.
std::string suggested_by(Book& workbook, const Book::Sheet& sheet);

}  // namespace withstand::io
