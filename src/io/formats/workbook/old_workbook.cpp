#include "io/formats/workbook/old_workbook.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "io/formats/signatures.hpp"
#include "io/formats/workbook/sheet_marks.hpp"
#include "support/cancel.hpp"
#include "support/platform/memory.hpp"

namespace withstand::io {
namespace {

/// The types of record, by their names in [MS-XLS].
namespace biff {
enum : std::uint32_t {
  formula = 0x06,
  eof = 0x0A,
  file_pass = 0x2F,
  code_page = 0x42,
  uncalced = 0x5E,
  bound_sheet = 0x85,
  mul_rk = 0xBD,
  rich_string = 0xD6,
  xf = 0xE0,
  merge_cells = 0xE5,
  sst = 0xFC,
  label_sst = 0xFD,
  number = 0x203,
  label = 0x204,
  bool_err = 0x205,
  string = 0x207,
  rk = 0x27E,
  format = 0x41E,
  bof = 0x809
};
}  // namespace biff

std::string code_page_numbered(std::uint32_t number) {
  if (number == 10000 || number == 32768) return "macintosh";
  return number == 367 || number == 32769 ? "cp1252" : fmt::format("cp{}", number);
}

std::string_view error_numbered(std::uint32_t code) {
  static const std::map<std::uint32_t, std::string_view> errors{
      {0x00, "#NULL!"}, {0x07, "#DIV/0!"}, {0x0F, "#VALUE!"}, {0x17, "#REF!"},
      {0x1D, "#NAME?"}, {0x24, "#NUM!"},   {0x2A, "#N/A"}};
  return errors.contains(code) ? errors.at(code) : "#ERROR!";
}

/// Thirty bits of a whole number or of a double, and whether that is in hundredths.
double value_of_rk(std::uint32_t bits) {
  const double value = (bits & 2U) != 0 ? std::bit_cast<std::int32_t>(bits & ~3U) / 4.0
                                        : std::bit_cast<double>(std::uint64_t{bits & ~3U} << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

class OldSheetReader {
 public:
  OldSheetReader(const CompoundFile& file, BiffRecords records,
                 const std::vector<std::string>& strings, const std::vector<CellFormat>& formats)
      : file_(file), records_(std::move(records)), strings_(strings), formats_(formats) {}

  Cells read(const std::string& name, const NoteHandler& note) {
    if (records_.next() != biff::bof) file_.fail();
    // A chart within the sheet has its own BOF and EOF, and numbers between them.
    for (std::size_t depth = 1, count = 0; depth > 0; ++count) {
      cancel_point(count);
      const std::uint32_t type = records_.next();
      if (type == biff::bof) ++depth;
      if (type == biff::eof) --depth;
      if (depth == 1) take(type);
    }
    // A writer that cannot calculate saves every formula as a blank text.
    if (!calculated_) {
      for (const std::size_t k : blank_formulas_) found_[k].text = formula_without_value;
    }
    return as_shown(in_order(name), marks_, awaits_calculation_, note);
  }

 private:
  struct Found {
    std::pair<std::uint32_t, std::uint32_t> row_and_column;
    std::string_view text;
    bool typed = false;
  };

  void take(std::uint32_t type) {
    switch (type) {
      case biff::number:
        start_cell();
        return add_number(std::bit_cast<double>(records_.eight_bytes()));
      case biff::rk:
      case biff::mul_rk:
        return add_run_of_numbers();
      case biff::label_sst:
        start_cell();
        return add_shared_text(records_.whole(4));
      case biff::label:
      case biff::rich_string:
        start_cell();
        return add(texts_.emplace_back(records_.text(2)));
      case biff::bool_err: {
        start_cell();
        const std::uint32_t value = records_.whole(1);
        return add_truth_or_error(value, records_.whole(1) != 0);
      }
      case biff::formula:
        start_cell();
        return add_formula(records_.eight_bytes());
      case biff::string:  // the value of the formula before it
        if (!found_.empty()) found_.back().text = texts_.emplace_back(records_.text(2));
        return;
      case biff::merge_cells:
        return add_merged();
      default:
        awaits_calculation_ = awaits_calculation_ || type == biff::uncalced;
    }
  }

  void start_cell() {
    row_ = records_.whole(2);
    column_ = records_.whole(2);
    style_ = records_.whole(2);
  }

  void add(std::string_view text, bool typed = false) {
    found_.push_back({{row_, column_}, text, typed});
  }

  void add_number(double value) {
    const CellFormat format = style_ < formats_.size() ? formats_[style_] : CellFormat();
    add(texts_.emplace_back(format.show(fmt::format("{}", value))), true);
  }

  void add_run_of_numbers() {
    constexpr std::size_t style_and_number = 6;
    start_cell();
    add_number(value_of_rk(records_.whole(4)));
    while (records_.bytes_left() >= style_and_number) {
      ++column_;
      style_ = records_.whole(2);
      add_number(value_of_rk(records_.whole(4)));
    }
  }

  void add_shared_text(std::size_t index) {
    if (index >= strings_.size()) file_.fail(fmt::format("a text in row {} is lost", row_ + 1));
    add(strings_[index]);
  }

  void add_truth_or_error(std::uint32_t value, bool is_error) {
    add(is_error ? error_numbered(value) : value == 0 ? "FALSE" : "TRUE");
  }

  /// What is no number is saved as a NaN, with its kind in the first byte and its value in the
  /// third.
  void add_formula(std::uint64_t bits) {
    enum : std::uint64_t { text_follows, truth, error, blank };
    const bool is_number = bits >> 48U != 0xFFFF;
    const std::uint64_t kind = bits & 0xFFU;
    if (is_number) {
      add_number(std::bit_cast<double>(bits));
    } else if (kind == truth || kind == error) {
      add_truth_or_error((bits >> 16U) & 0xFFU, kind == error);
    } else if (kind == text_follows) {
      add(formula_without_value);
    } else {
      blank_formulas_.push_back(found_.size());
      return add("");
    }
    calculated_ = true;
    SheetMarks::Formulas& formulas = marks_.formulas[column_];
    if (bits == 0) formulas.lines_of_zeros.push_back(row_ + 1);
    formulas.others = formulas.others || bits != 0;
  }

  void add_merged() {
    for (std::size_t count = records_.whole(2); count > 0; --count) {
      marks_.merged.push_back({records_.whole(2) + std::size_t{1},
                               records_.whole(2) + std::size_t{1}, records_.whole(2),
                               records_.whole(2)});
    }
  }

  /// Cells may come in any order, and the last for a place counts.
  Cells in_order(const std::string& name) {
    std::ranges::stable_sort(found_, {}, &Found::row_and_column);
    Cells cells(name, Cells::Origin::sheet);
    for (std::size_t k = 0; k < found_.size(); ++k) {
      const auto [row, column] = found_[k].row_and_column;
      const Found* next = k + 1 < found_.size() ? &found_[k + 1] : nullptr;
      if (next != nullptr && next->row_and_column == found_[k].row_and_column) continue;
      cells.add_at(column, found_[k].text, found_[k].typed);
      if (next == nullptr || next->row_and_column.first != row) cells.end_row(row + 1);
    }
    return cells;
  }

  const CompoundFile& file_;
  BiffRecords records_;
  const std::vector<std::string>& strings_;
  const std::vector<CellFormat>& formats_;
  std::vector<Found> found_;
  /// What those of found_ show that are not among strings_.
  std::deque<std::string> texts_;
  /// Positions in found_.
  std::vector<std::size_t> blank_formulas_;
  SheetMarks marks_;
  std::uint32_t row_ = 0, column_ = 0, style_ = 0;
  bool calculated_ = false;
  bool awaits_calculation_ = false;
};

}  // namespace

OldWorkbook::OldWorkbook(std::shared_ptr<const std::string> bytes, const std::string& name)
    : Book(name, "xls workbook"), bytes_(std::move(bytes)), file_(*bytes_, name) {
  if (file_.has("encryptedpackage")) file_.fail("it has a password");
  if (!file_.has("workbook") && !file_.has("book")) {
    refuse_kind(name, "an Office document without a workbook");
  }
  stream_ = file_.read(file_.has("workbook") ? "workbook" : "book");
  require_memory(16.0 * stream_.size(), name);
  read_globals();
  if (sheets_.empty()) file_.fail("it has no sheets of cells");
  measure_sheets();
}

void OldWorkbook::read_globals() {
  constexpr std::uint32_t excel_97 = 0x600;
  BiffRecords records(file_, stream_, "");
  if (records.next() != biff::bof) file_.fail();
  const bool unicode = records.whole(2) >= excel_97;
  if (!unicode) records.set_code_page("cp1252");
  std::map<std::size_t, CellFormat> custom;
  for (std::uint32_t type = 0; (type = records.next()) != biff::eof;) {
    if (type == biff::file_pass) file_.fail("it has a password");
    if (type == biff::code_page && !unicode) {
      records.set_code_page(code_page_numbered(records.whole(2)));
    } else if (type == biff::format) {
      const std::size_t id = records.whole(2);
      custom[id] = CellFormat::from_code(records.text(unicode ? 2 : 1));
    } else if (type == biff::xf) {
      records.skip(2);  // the font
      const std::size_t id = records.whole(2);
      formats_.push_back(custom.contains(id) ? custom[id] : CellFormat::built_in(id));
    } else if (type == biff::bound_sheet) {
      add_sheet(records);
    } else if (type == biff::sst) {
      records.skip(4);  // how often they are used
      for (std::size_t count = records.whole(4); count > 0 && !records.ended(); --count) {
        cancel_point(count);
        strings_.push_back(records.text(2));
      }
    }
  }
  code_page_ = records.code_page();
}

void OldWorkbook::add_sheet(BiffRecords& records) {
  const std::size_t start = records.whole(4);
  const bool hidden = (records.whole(1) & 3U) != 0;
  if (records.whole(1) != 0) return;  // a chart or macros
  if (start > stream_.size()) file_.fail();
  sheets_.push_back({records.text(1), std::to_string(start), hidden});
}

void OldWorkbook::measure_sheets() {
  std::set<std::size_t> bounds{stream_.size() + 1};
  for (const Sheet& sheet : sheets_) bounds.insert(std::stoul(sheet.part));
  for (Sheet& sheet : sheets_) {
    const std::size_t start = std::stoul(sheet.part);
    sheet.size = *bounds.upper_bound(start) - start;
  }
}

Cells OldWorkbook::read(const Sheet& sheet, const NoteHandler& note) {
  const std::string_view own = std::string_view(stream_).substr(std::stoul(sheet.part));
  return OldSheetReader(file_, {file_, own, code_page_}, strings_, formats_)
      .read(name_of(sheet), note);
}

}  // namespace withstand::io
