#include "io/formats/workbook/workbook.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <iterator>
#include <map>
#include <optional>
#include <utility>

#include <fmt/core.h>
#include <utf8.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/signatures.hpp"
#include "io/formats/workbook/sheet_marks.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

std::optional<std::size_t> whole_number(std::string_view text, int base = 10) {
  std::uint32_t value = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value, base);
  if (error != std::errc() || stop != text.end()) return std::nullopt;
  return value;
}

/// What XML cannot hold is written like _x000D_.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool escape = text.substr(at, 2) == "_x" && at + 6 < text.size() && text[at + 6] == '_';
    const auto letter = escape ? whole_number(text.substr(at + 2, 4), 16) : std::nullopt;
    if (letter && (*letter < 0xD800 || *letter > 0xDFFF)) {
      utf8::unchecked::append(*letter, std::back_inserter(plain));
      at += 6;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// A target is a URI, relative to the folder of the part that names it.
std::string part_at(const std::string& folder, std::string_view target) {
  std::string path = target.starts_with('/') ? "" : folder;
  for (std::size_t at = 0; at < target.size(); ++at) {
    const bool escape = target[at] == '%' && at + 2 < target.size();
    const auto byte = escape ? whole_number(target.substr(at + 1, 2), 16) : std::nullopt;
    path += byte ? static_cast<char>(*byte) : target[at] == '\\' ? '/' : target[at];
    at += byte ? 2 : 0;
  }
  return std::filesystem::path("/" + path).lexically_normal().relative_path().string();
}

struct Relationships : XmlHandler {
  std::string folder;
  std::map<std::string, std::string> by_id, by_type, type_by_id;

  /// Those of `part`; blank for those of the archive.
  Relationships(XmlArchive& archive, const std::string& part)
      : folder(part.substr(0, part.rfind('/') + 1)) {
    archive.parse(fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size())), *this);
  }

  void open(const XmlElement& element) final {
    if (element.name != "Relationship") return;
    const std::string id(element["Id"]);
    const std::string_view type = element["Type"];
    type_by_id[id] = type.substr(type.rfind('/') + 1);
    by_id[id] = by_type[type_by_id[id]] = part_at(folder, element["Target"]);
  }
};

struct SheetList : XmlHandler {
  /// With the id of its relationship in place of its part.
  std::vector<Book::Sheet> sheets;
  bool awaits_calculation = false;

  void open(const XmlElement& element) override {
    if (element.name == "calcPr") {
      awaits_calculation = element["fullCalcOnLoad"] == "1" || element["fullCalcOnLoad"] == "true";
    }
    if (element.name != "sheet") return;
    const std::string_view state = element["state"];
    sheets.push_back({unescaped(element["name"]), std::string(element["id"]),
                      !state.empty() && state != "visible"});
  }
};

struct Styles : XmlHandler {
  std::map<std::size_t, CellFormat> custom;
  std::vector<CellFormat> formats;
  bool in_cell_formats = false;

  void open(const XmlElement& element) override {
    const std::size_t id = whole_number(element["numFmtId"]).value_or(0);
    if (element.name == "numFmt") custom[id] = CellFormat::from_code(element["formatCode"]);
    if (element.name == "cellXfs") in_cell_formats = true;
    if (element.name == "xf" && in_cell_formats) {
      formats.push_back(custom.contains(id) ? custom[id] : CellFormat::built_in(id));
    }
  }
  void close(std::string_view name) override {
    if (name == "cellXfs") in_cell_formats = false;
  }
};

/// Gathers a value, or the runs of a text without their phonetic guides.
class TextGatherer : public XmlHandler {
 public:
  void open(const XmlElement& element) override {
    if (element.name == "rPh") phonetic_ = true;
    wanted_ = !phonetic_ && (element.name == "t" || element.name == "v");
  }
  void text(std::string_view piece) override {
    if (wanted_) text_ += piece;
  }
  void close(std::string_view name) override {
    if (name == "rPh") phonetic_ = false;
    wanted_ = false;
  }

 protected:
  std::string take() { return std::exchange(text_, {}); }

 private:
  std::string text_;
  bool wanted_ = false;
  bool phonetic_ = false;
};

struct SharedStrings : TextGatherer {
  std::vector<std::string> strings;

  void close(std::string_view name) override {
    TextGatherer::close(name);
    if (name == "si") strings.push_back(unescaped(take()));
  }
};

class SheetReader : public TextGatherer {
 public:
  SheetReader(const XmlArchive& archive, const std::vector<std::string>& strings,
              const std::vector<CellFormat>& formats, Cells& cells)
      : archive_(archive), strings_(strings), formats_(formats), cells_(cells) {}

  const SheetMarks& marks() const { return marks_; }

  void open(const XmlElement& element) override {
    TextGatherer::open(element);
    if (element.name == "row") {
      line_ = whole_number(element["r"]).value_or(line_ + 1);
      next_column_ = 0;
    } else if (element.name == "c") {
      take();
      column_ = column_of(element["r"]);
      next_column_ = column_ + 1;
      type_ = element["t"];
      style_ = whole_number(element["s"]).value_or(0);
      has_formula_ = false;
    } else if (element.name == "f") {
      has_formula_ = true;
    } else if (element.name == "mergeCell") {
      add_merged(element["ref"]);
    }
  }

  void close(std::string_view name) override {
    TextGatherer::close(name);
    if (name == "c") add_cell(take());
    if (name == "row") cells_.end_row(line_);
  }

 private:
  /// From 1, or 0 if the reference has no letters.
  static std::size_t column_number(std::string_view reference) {
    std::size_t number = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (letter < 'A' || letter > 'Z') break;
      number = number * 26 + (letter - 'A' + 1);
    }
    return number;
  }

  void add_merged(std::string_view range) {
    const auto line_of = [](std::string_view cell) {
      return whole_number(cell.substr(cell.find_last_not_of("0123456789") + 1)).value_or(0);
    };
    const std::string_view first = range.substr(0, range.find(':'));
    const std::string_view last = range.substr(range.find(':') + 1);
    if (column_number(first) == 0 || column_number(last) == 0) return;
    marks_.merged.push_back(
        {line_of(first), line_of(last), column_number(first) - 1, column_number(last) - 1});
  }

  std::size_t column_of(std::string_view reference) const {
    const std::size_t number = column_number(reference);
    if (number == 0) return next_column_;
    if (number <= next_column_) archive_.fail(fmt::format("row {} is out of order", line_));
    return number - 1;
  }

  void add_cell(const std::string& value) {
    if (has_formula_ && type_ != "s") {
      SheetMarks::Formulas& formulas = marks_.formulas[column_];
      if (value == "0" || value.empty()) {
        formulas.lines_of_zeros.push_back(line_);
      } else {
        formulas.others = true;
      }
    }
    if (type_ == "s" && !value.empty()) {
      const std::size_t index = whole_number(trimmed(value)).value_or(strings_.size());
      if (index >= strings_.size()) archive_.fail(fmt::format("a text in row {} is lost", line_));
      cells_.add_at(column_, strings_[index], false);
    } else if (value.empty()) {
      // Not blank, which in a table of costs would mean unreachable.
      if (has_formula_ && type_ != "str") cells_.add_at(column_, formula_without_value, false);
    } else if (type_ == "b") {
      cells_.add_at(column_, value == "0" ? "FALSE" : "TRUE", false);
    } else if (type_.empty() || type_ == "n") {
      const CellFormat format = style_ < formats_.size() ? formats_[style_] : CellFormat();
      cells_.add_at(column_, format.show(value), true);
    } else {
      cells_.add_at(column_, unescaped(value), false);
    }
  }

  const XmlArchive& archive_;
  const std::vector<std::string>& strings_;
  const std::vector<CellFormat>& formats_;
  Cells& cells_;
  SheetMarks marks_;
  std::size_t line_ = 0, column_ = 0, next_column_ = 0, style_ = 0;
  std::string type_;
  bool has_formula_ = false;
};

}  // namespace

Workbook::Workbook(std::shared_ptr<const std::string> bytes, const std::string& name)
    : Book(name, "workbook"), archive_(std::move(bytes), name) {
  refuse_foreign_archive(archive_, name);
  const std::string main_part = Relationships(archive_, "").by_type["officeDocument"];
  if (main_part.ends_with(".bin")) archive_.fail("it is an .xlsb file");
  SheetList list;
  archive_.parse(main_part, list);
  awaits_calculation_ = list.awaits_calculation;
  Relationships related(archive_, main_part);
  for (Sheet& sheet : list.sheets) {
    const std::string& type = related.type_by_id[sheet.part];
    if (type == "chartsheet" || type == "dialogsheet" || type.ends_with("Macrosheet")) continue;
    sheet.part = related.by_id[sheet.part];
    sheet.size = archive_.has(sheet.part) ? archive_.size_of(sheet.part) : 0;
    sheets_.push_back(std::move(sheet));
  }
  if (sheets_.empty()) archive_.fail("it has no sheets of cells");

  if (const std::string& part = related.by_type["sharedStrings"]; archive_.has(part)) {
    SharedStrings shared;
    archive_.parse(part, shared);
    strings_ = std::move(shared.strings);
  }
  if (const std::string& part = related.by_type["styles"]; archive_.has(part)) {
    Styles styles;
    archive_.parse(part, styles);
    formats_ = std::move(styles.formats);
  }
}

Cells Workbook::read(const Sheet& sheet, const NoteHandler& note) {
  Cells cells(name_of(sheet), Cells::Origin::sheet);
  SheetReader reader(archive_, strings_, formats_, cells);
  archive_.parse(sheet.part, reader);
  return as_shown(std::move(cells), reader.marks(), awaits_calculation_, note);
}

}  // namespace withstand::io
