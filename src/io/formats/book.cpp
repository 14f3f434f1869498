#include "io/formats/book.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/gis/gis_book.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/workbook/old_workbook.hpp"
#include "io/formats/workbook/workbook.hpp"
#include "support/text.hpp"

namespace withstand::io {

std::unique_ptr<Book> Book::open(const std::shared_ptr<const std::string>& bytes,
                                 const std::string& name,
                                 const std::function<std::string()>& encoding) {
  if (auto file = GisBook::open(bytes, name, encoding)) return file;
  if (ZipArchive::is_one(*bytes)) return std::make_unique<Workbook>(bytes, name);
  if (is_compound_document(*bytes)) return std::make_unique<OldWorkbook>(bytes, name);
  return nullptr;
}

const Book::Sheet* Book::find(std::string_view sheet) const {
  const auto found = std::ranges::find_if(sheets_, [&](const Sheet& other) {
    return lower_case(unpadded(other.name)) == lower_case(unpadded(sheet));
  });
  return found == sheets_.end() ? nullptr : &*found;
}

std::string Book::name_of(const Sheet& sheet) const {
  const bool workbook = format_.ends_with("workbook");
  if (!workbook && sheets_.size() == 1) return name_;
  return fmt::format("{}, {} '{}'", name_, workbook ? "sheet" : "layer", excerpt(sheet.name));
}

}  // namespace withstand::io
