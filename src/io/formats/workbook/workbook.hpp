#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/formats/book.hpp"
#include "io/formats/workbook/cell_format.hpp"
#include "io/formats/workbook/xml_archive.hpp"

namespace withstand::io {

/// An .xlsx file. A formula counts with the value that was saved with it.
class Workbook : public Book {
 public:
  /// Throws InputError.
  Workbook(std::shared_ptr<const std::string> bytes, const std::string& name);

  Cells read(const Sheet& sheet, const NoteHandler& note) override;

 private:
  XmlArchive archive_;
  std::vector<std::string> strings_;
  std::vector<CellFormat> formats_;
  /// Its writer could not calculate, and asks the next program to.
  bool awaits_calculation_ = false;
};

}  // namespace withstand::io
