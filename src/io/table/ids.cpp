#include "io/table/ids.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

constexpr std::size_t short_id = 7;

/// A short id is its own hash, stirred reversibly, and the top bit marks it as such.
inline std::uint64_t hash_of(std::string_view id) {
  constexpr std::uint64_t top_bit = 1ULL << 63U;
  if (id.size() > short_id) return std::hash<std::string_view>()(id) & ~top_bit;
  std::uint64_t hash = id.size();
  if (id.size() >= 4) {
    std::uint32_t head = 0;
    std::memcpy(&head, id.data(), 4);
    hash = (hash << 32U) | head;
    id.remove_prefix(4);
  }
  for (const char letter : id) hash = (hash << 8U) | static_cast<unsigned char>(letter);
  hash = (hash * 0x9E3779B97F4A7C15U) & ~top_bit;
  return (hash ^ (hash >> 36U)) | top_bit;
}

}  // namespace

void Ids::index() {
  slots_.assign(std::bit_ceil(8 * size() + 1), size());
  for (const std::string_view id : ids_) {
    std::size_t slot = hashes_.emplace_back(hash_of(id));
    while (slots_[slot &= slots_.size() - 1] != size()) ++slot;
    slots_[slot] = hashes_.size() - 1;
  }
}

inline std::size_t Ids::position_of(std::string_view id) const {
  const std::uint64_t hash = hash_of(id);
  for (std::size_t slot = hash;; ++slot) {
    const std::size_t position = slots_[slot & (slots_.size() - 1)];
    if (position == size() ||
        (hashes_[position] == hash && (id.size() <= short_id || ids_[position] == id)))
      return position;
  }
}

std::optional<std::size_t> Ids::find(std::string_view id) const {
  const std::size_t position = position_of(id);
  return position < size() ? std::optional(position) : std::nullopt;
}

std::vector<std::size_t> Ids::in_order() const {
  std::vector<std::size_t> positions(size() + left_out_.rows.size());
  for (std::size_t row = 0, next = 0; row < positions.size(); ++row) {
    positions[row] = std::ranges::binary_search(left_out_.rows, row) ? size() : next++;
  }
  return positions;
}

std::size_t Ids::at(const Table& table, std::size_t row, std::size_t column) const {
  if (const std::size_t found = position_of(table.text(row, column)); found < size()) return found;
  refuse(table, row, column);
}

void Ids::refuse(const Table& table, std::size_t row, std::size_t column) const {
  table.fail(row, column, unknown(table.text(row, column), sample_of(table, column)));
}

void Ids::look_up(const Table& table, std::size_t first_row, std::size_t column,
                  std::span<std::size_t> positions) const {
  for (std::size_t k = 0; k < positions.size(); ++k) {
    positions[k] = position_of(table.text(first_row + k, column));
  }
}

std::string Ids::unknown(std::string_view id, const std::vector<std::string_view>& theirs) const {
  if (id.empty()) return fmt::format("the id is blank. Name a {}.", kind_);
  const std::string loose = loose_id(id);
  const auto near =
      std::ranges::find_if(ids_, [&](std::string_view known) { return loose_id(known) == loose; });
  std::string remedy = "Use the same ids in both, or see --column id=HEADER.";
  if (near != ids_.end()) {
    remedy = near_miss(id, *near);
  } else if (std::ranges::find(names_, id) != names_.end()) {
    remedy =
        fmt::format("It is a {}'s name: make the names the ids, with --column id=HEADER.", kind_);
  }
  return fmt::format("'{}' is no {}'s id. This table has {}; the {}s have {}. {}", excerpt(id),
                     kind_, examples_of(theirs), kind_, examples_of(ids_), remedy);
}

std::string loose_id(std::string_view id) {
  const std::size_t point = id.rfind('.');
  if (point != std::string_view::npos && std::ranges::all_of(id.substr(point + 1), is_digit)) {
    while (id.ends_with('0')) id.remove_suffix(1);
    if (id.ends_with('.')) id.remove_suffix(1);
  }
  std::string loose;
  for (const char letter : lower_case(id)) {
    const bool in_number = !loose.empty() && (is_digit(loose.back()) || loose.back() == '.');
    if (letter != '0' || in_number) loose += letter;
  }
  return loose;
}

std::size_t edits_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> edits(b.size() + 1);
  std::iota(edits.begin(), edits.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = edits[0]++;
    for (std::size_t k = 1; k <= b.size(); ++k) {
      const std::size_t replaced = diagonal + (letter == b[k - 1] ? 0 : 1);
      diagonal = edits[k];
      edits[k] = std::min({replaced, edits[k] + 1, edits[k - 1] + 1});
    }
  }
  return edits.back();
}

std::string suggestion_for(std::string_view typed, const std::vector<std::string>& known) {
  const std::string wanted = lower_case(excerpt(typed));
  std::size_t fewest = wanted.size() / 3 + 1;
  std::string best;
  for (const std::string& text : known) {
    const std::string other = lower_case(excerpt(text));
    const bool is_start = wanted.size() > 2 && other.size() > 2 &&
                          (other.starts_with(wanted) || wanted.starts_with(other));
    const std::size_t edits = is_start ? 1 : edits_between(wanted, other);
    if (edits >= fewest) continue;
    fewest = edits;
    best = excerpt(text);
  }
  return best.empty() ? "" : fmt::format(" Did you mean '{}'?", best);
}

std::string near_miss(std::string_view id, std::string_view known) {
  return lower_case(id) == lower_case(known)
             ? fmt::format("Only the case differs from '{}': spell them alike.", excerpt(known))
             : fmt::format(
                   "Only zeros differ from '{}': a program took the ids for numbers. Save them as "
                   "text.",
                   excerpt(known));
}

std::string examples_of(const std::vector<std::string_view>& ids) {
  std::vector<std::string_view> shown;
  std::string text;
  for (const std::string_view id : ids) {
    if (std::ranges::find(shown, id) != shown.end()) continue;
    if (shown.size() == 3) return text + ", ...";
    text += fmt::format("{}'{}'", shown.empty() ? "" : ", ", excerpt(id));
    shown.push_back(id);
  }
  return text;
}

std::vector<std::string_view> sample_of(const Table& table, std::size_t column) {
  std::vector<std::string_view> cells;
  for (std::size_t row = 0; row < std::min<std::size_t>(table.rows(), 100'000); ++row) {
    cells.push_back(table.text(row, column));
  }
  return cells;
}

}  // namespace withstand::io
