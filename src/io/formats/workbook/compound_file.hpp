#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace withstand::io {

/// Microsoft's Compound File Binary format, [MS-CFB], in which an .xls workbook is a stream. All of
/// it throws InputError on damage.
class CompoundFile {
 public:
  /// `bytes` must outlive it. `name` is for messages.
  CompoundFile(std::string_view bytes, std::string name);

  /// Of the streams at the top, by their names in lower case.
  bool has(const std::string& stream) const { return entries_.contains(stream); }
  std::string read(const std::string& stream) const;

  const std::string& name() const { return name_; }
  /// The whole number of `size` bytes at `at`, the lowest first.
  std::uint32_t number(std::string_view bytes, std::size_t at, std::size_t size = 4) const;
  [[noreturn]] void fail(std::string_view cause = "it is cut short or damaged") const;

 private:
  std::string_view sector(std::string_view sectors, std::size_t size, std::size_t index) const;
  /// The sectors from `first` on, where `table` holds the one that follows each.
  std::string chain(std::string_view sectors, std::size_t size, std::string_view table,
                    std::uint32_t first) const;
  std::string chain(std::uint32_t first) const { return chain(sectors_, size_, table_, first); }
  void read_table();
  void list_streams();

  std::string name_;
  std::string_view header_, sectors_;
  std::size_t size_ = 0;
  std::string table_, directory_;
  /// Where each starts in the directory.
  std::map<std::string, std::size_t> entries_;
};

}  // namespace withstand::io
