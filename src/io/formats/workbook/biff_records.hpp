#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "io/formats/workbook/compound_file.hpp"

namespace withstand::io {

/// Reads the records of an .xls workbook's stream, [MS-XLS], field by field and across the CONTINUE
/// records that a long one goes on in. Throws InputError beyond the end of a record.
class BiffRecords {
 public:
  /// Both must outlive it. `code_page` is that of Excel 5 and 95; blank for later versions, whose
  /// text is Unicode.
  BiffRecords(const CompoundFile& file, std::string_view stream, std::string code_page);

  /// Moves on to the next record, and gives its type.
  std::uint32_t next();
  /// Without what continues it.
  std::size_t bytes_left() const { return record_.size(); }
  /// Whether nothing is left, and nothing continues it.
  bool ended() const { return record_.empty() && !is_continued(); }

  void skip(std::size_t bytes);
  std::uint32_t whole(std::size_t bytes);
  std::uint64_t eight_bytes();
  /// In UTF-8. Its length comes first, in `length_bytes`.
  std::string text(std::size_t length_bytes);

  void set_code_page(std::string code_page) { code_page_ = std::move(code_page); }
  const std::string& code_page() const { return code_page_; }

 private:
  bool is_continued() const;
  void go_on();
  std::string unicode_text(std::size_t length);

  const CompoundFile& file_;
  std::string_view rest_, record_;
  std::string code_page_;
};

}  // namespace withstand::io
