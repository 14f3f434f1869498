#include "io/formats/workbook/compound_file.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Numbers from this one on end a chain, or stand for no sector and no entry.
constexpr std::uint32_t first_marker = 0xFFFFFFFA;

// Offsets in the header, and in an entry of the directory.
enum HeaderField : std::size_t {
  sector_shift = 30,
  first_of_directory = 48,
  mini_cutoff = 56,
  first_of_mini_table = 60,
  first_of_table_list = 68,
  own_table_list = 76,
  header_size = 512
};
enum EntryField : std::size_t {
  name_size = 64,
  left_sibling = 68,
  right_sibling = 72,
  first_child = 76,
  first_of_stream = 116,
  stream_size = 120,
  entry_size = 128
};

}  // namespace

CompoundFile::CompoundFile(std::string_view bytes, std::string name)
    : name_(std::move(name)), header_(bytes.substr(0, header_size)) {
  require_memory(4.0 * bytes.size(), name_);
  const std::uint32_t shift = number(header_, sector_shift, 2);
  if (shift != 9 && shift != 12) fail();
  size_ = std::size_t{1} << shift;
  if (bytes.size() < size_) fail();
  sectors_ = bytes.substr(size_);
  read_table();
  directory_ = chain(number(header_, first_of_directory));
  list_streams();
}

void CompoundFile::fail(std::string_view cause) const {
  throw InputError(fmt::format(
      "{} cannot be read as an old .xls workbook: {}. Save it again as .xlsx, without a password.",
      name_, cause));
}

std::uint32_t CompoundFile::number(std::string_view bytes, std::size_t at, std::size_t size) const {
  if (at + size > bytes.size()) fail();
  std::uint32_t value = 0;
  while (size-- > 0) value = value << 8U | static_cast<unsigned char>(bytes[at + size]);
  return value;
}

std::string_view CompoundFile::sector(std::string_view sectors, std::size_t size,
                                      std::size_t index) const {
  if (index * size >= sectors.size()) fail();
  return sectors.substr(index * size, size);
}

std::string CompoundFile::chain(std::string_view sectors, std::size_t size, std::string_view table,
                                std::uint32_t first) const {
  std::string bytes;
  for (std::size_t next = first; next < first_marker; next = number(table, 4 * next)) {
    if (bytes.size() % size != 0 || bytes.size() > sectors.size()) fail();  // cut short, or a loop
    bytes += sector(sectors, size, next);
  }
  return bytes;
}

/// The header lists the table's first sectors. The list goes on in sectors that each end with the
/// number of the next.
void CompoundFile::read_table() {
  std::string list(header_.substr(own_table_list));
  for (std::uint32_t next = number(header_, first_of_table_list); next < first_marker;) {
    if (list.size() > sectors_.size()) fail();
    const std::string_view more = sector(sectors_, size_, next);
    next = number(more, size_ - 4);
    list += more.substr(0, size_ - 4);
  }
  const std::size_t needed = 4 * (sectors_.size() / size_ + 1);
  for (std::size_t at = 0; at < list.size() && table_.size() < needed; at += 4) {
    if (number(list, at) < first_marker) table_ += sector(sectors_, size_, number(list, at));
  }
}

/// The root's children are a binary tree. Deeper streams belong to embedded documents.
void CompoundFile::list_streams() {
  std::vector<std::size_t> waiting{number(directory_, first_child)};
  for (std::size_t seen = 0; !waiting.empty();) {
    const std::size_t index = waiting.back();
    waiting.pop_back();
    if (index >= first_marker) continue;
    if (++seen > directory_.size() / entry_size) fail();
    const std::string_view entry = sector(directory_, entry_size, index);
    waiting.insert(waiting.end(), {number(entry, left_sibling), number(entry, right_sibling)});
    const std::size_t bytes = std::min<std::size_t>(number(entry, name_size, 2), name_size);
    std::string name;
    for (std::size_t at = 0; at + 2 < bytes; at += 2) name += entry[at];
    entries_.emplace(lower_case(name), index * entry_size);
  }
}

std::string CompoundFile::read(const std::string& stream) const {
  constexpr std::size_t mini_sector_size = 64;
  const std::size_t entry = entries_.at(stream);
  const std::uint32_t first = number(directory_, entry + first_of_stream);
  const std::size_t size = number(directory_, entry + stream_size);
  // Short streams share the root's own.
  std::string bytes = size >= number(header_, mini_cutoff)
                          ? chain(first)
                          : chain(chain(number(directory_, first_of_stream)), mini_sector_size,
                                  chain(number(header_, first_of_mini_table)), first);
  if (bytes.size() < size) fail();
  bytes.resize(size);
  return bytes;
}

}  // namespace withstand::io
