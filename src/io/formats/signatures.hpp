#pragma once

#include <string>
#include <string_view>

// Kinds of file, by their first bytes.

namespace withstand::io {

bool is_shapefile(std::string_view bytes);
/// A .dbf file, which holds the attributes of a shapefile.
bool is_dbase(std::string_view bytes);
/// As a GeoPackage is.
bool is_sqlite(std::string_view bytes);
bool is_kml(std::string_view bytes);
/// An .xls workbook, or any workbook with a password.
bool is_compound_document(std::string_view bytes);

/// Throws InputError, with the way out, on a kind of file that is known but not read.
void refuse_foreign_format(std::string_view bytes, const std::string& name);
/// Throws InputError if a decoded text is full of control codes.
void refuse_binary(std::string_view text, const std::string& name);

}  // namespace withstand::io
