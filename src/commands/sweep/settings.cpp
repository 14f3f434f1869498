#include "commands/sweep/settings.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

#include <fmt/core.h>

namespace withstand::analysis {
namespace {

/// 64-bit FNV-1a.
class Hash {
 public:
  void add(std::string_view bytes) {
    add_word(bytes.size());
    for (const char byte : bytes) add_byte(static_cast<unsigned char>(byte));
  }
  void add(double number) {
    add_word(std::isnan(number) ? 1 : std::bit_cast<std::uint64_t>(number));
  }
  std::string text() const { return fmt::format("{:016x}", state_); }

 private:
  void add_byte(std::uint64_t byte) { state_ = (state_ ^ byte) * 0x100000001b3; }
  void add_word(std::uint64_t word) {
    for (unsigned shift = 0; shift < 64; shift += 8) add_byte((word >> shift) & 0xffU);
  }

  std::uint64_t state_ = 0xcbf29ce484222325;
};

std::string digest_of_table(const Source& source) {
  if (source.bytes) return digest_of(*source.bytes);
  Hash hash;
  if (source.columns) {
    for (const Column& column : *source.columns) {
      hash.add(column.header);
      for (const std::string& text : column.texts) hash.add(text);
      for (const double number : column.numbers) hash.add(number);
    }
  } else if (source.matrix) {
    const CostMatrix& matrix = *source.matrix;
    for (const std::string& id : matrix.row_ids) hash.add(id);
    for (const std::string& id : matrix.column_ids) hash.add(id);
    for (std::size_t row = 0; row < matrix.rows; ++row) {
      for (std::size_t column = 0; column < matrix.columns; ++column)
        hash.add(matrix.at(row, column));
    }
  }
  return hash.text();
}

}  // namespace

std::string digest_of(std::string_view bytes) {
  Hash hash;
  hash.add(bytes);
  return hash.text();
}

std::string Digests::of(const NamedSource& table) {
  std::string& digest = known_[{table.name, table.source.path, table.source.bytes.get()}];
  if (digest.empty()) digest = digest_of_table(table.source);
  return digest;
}

Settings settings_of(const InputOptions& input, const SolveOptions& search, Digests& digests) {
  Settings settings = given_in(input);
  settings.merge(given_in(search));
  // Neither changes an answer that is reached, and a saved case keeps its limit apart.
  settings.erase("threads");
  settings.erase("time-limit");
  settings.erase("backdrop");  // only the report sees it
  settings["model"] = name_of(input.model);
  for (const NamedSource& table : sources_of(input)) settings[table.name] = digests.of(table);
  return settings;
}

}  // namespace withstand::analysis
