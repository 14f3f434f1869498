#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace withstand::io {

/// A zip archive in memory. Names are in lower case, with forward slashes. Throws InputError on
/// damage, and beyond the limit of what is unpacked.
class ZipArchive {
 public:
  static bool is_one(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }
  /// The bytes of an archive of these files, not compressed.
  static std::string pack(const std::map<std::string, std::string>& files);

  /// `name` is for messages.
  ZipArchive(std::shared_ptr<const std::string> bytes, std::string name);
  ~ZipArchive();

  std::vector<std::string> names() const;
  bool has(const std::string& part) const;
  std::size_t size_of(const std::string& part) const;
  std::string read(const std::string& part);
  /// Piece by piece: start(), then next() until it gives 0.
  void start(const std::string& part);
  std::size_t next(std::span<char> buffer);
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  struct Zip;
  std::string name_;
  std::unique_ptr<Zip> zip_;
};

}  // namespace withstand::io
