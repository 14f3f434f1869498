#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/formats/book.hpp"
#include "io/formats/workbook/biff_records.hpp"
#include "io/formats/workbook/cell_format.hpp"

namespace withstand::io {

/// An .xls file of Excel 5 to 2003, whose cells are read as a Workbook's are. GDAL and FreeXL will
/// not do: they give #N/A as 1 and a formula as blank, and do not tell 5% from 0.05.
class OldWorkbook : public Book {
 public:
  /// Throws InputError.
  OldWorkbook(std::shared_ptr<const std::string> bytes, const std::string& name);

  Cells read(const Sheet& sheet, const NoteHandler& note) override;

 private:
  void read_globals();
  void add_sheet(BiffRecords& records);
  void measure_sheets();

  std::shared_ptr<const std::string> bytes_;
  CompoundFile file_;
  std::string stream_;
  /// As BiffRecords takes it.
  std::string code_page_;
  std::vector<std::string> strings_;
  std::vector<CellFormat> formats_;
};

}  // namespace withstand::io
