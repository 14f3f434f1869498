#include "io/formats/cells.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "support/cancel.hpp"
#include "support/platform/memory.hpp"
#include "support/platform/prefault.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {

void Cells::reserve(std::size_t bytes, std::size_t cells, std::size_t rows) {
  if (cells > most_cells || std::max(bytes, source_.size()) > most_file_bytes) {
    throw InputError(fmt::format(
        "{} is beyond the limit of {} cells or {} MB of text. Leave out what is not needed.", name_,
        grouped(most_cells, 0), grouped(most_file_bytes / 1e6, 0)));
  }
  require_memory(bytes + 4.0 * cells + 8.0 * rows, name_);
  copied_.reserve(bytes);
  bounds_.reserve(cells + rows + 1);
  first_bounds_.reserve(rows + 1);
  if (first_bounds_.size() > 1) return;  // room to grow in may never be used
  prefault(bounds_);
  prefault(first_bounds_);
}

void Cells::make_room(std::size_t more_bytes, std::size_t more_cells) {
  if (open_cells() + more_cells > most_columns) {
    throw InputError(fmt::format("{} is beyond the limit of {} columns. Use a long table.", name_,
                                 grouped(most_columns, 0)));
  }
  const std::size_t bytes = copied_.size() + more_bytes;
  const std::size_t cells = first_bounds_.back() - rows() + open_cells() + more_cells;
  const std::size_t cells_held = bounds_.capacity() - std::min(bounds_.capacity(), rows() + 1);
  if (bytes <= copied_.capacity() && cells <= cells_held) return;
  const auto room = [](std::size_t needed, std::size_t held, std::size_t most) {
    return std::max(needed, std::min(needed > held ? 2 * needed : held, most));
  };
  reserve(room(bytes, copied_.capacity(), most_file_bytes), room(cells, cells_held, most_cells),
          rows());
}

void Cells::add(std::string_view text, bool typed) {
  if (!is_tight(text)) text = unpadded(text);
  make_room(text.size() + 1, 1);
  if (open_cells() == 0) bounds_.push_back(source_.size() + copied_.size());
  if (typed && !text.empty()) {
    typed_.resize(bounds_.size() - 1);
    typed_.push_back(true);
  }
  copied_.append(text).push_back(' ');
  bounds_.push_back(source_.size() + copied_.size());
}

void Cells::add_from_source(std::span<const std::uint32_t> bounds) {
  if (bounds_.size() + bounds.size() > bounds_.capacity()) make_room(0, bounds.size() - 1);
  for (const std::uint32_t bound : bounds) bounds_.push_back(bound);
}

void Cells::add_at(std::size_t column, std::string_view text, bool typed) {
  if (unpadded(text).empty()) return;
  while (open_cells() < column) add({});
  add(text, typed);
}

void Cells::end_row(std::size_t line) {
  cancel_point(line);
  if (open_cells() == 0) return;
  if (const std::size_t start = bounds_[first_bounds_.back()];
      start + open_cells() == bounds_.back()) {
    if (start >= source_.size()) copied_.resize(start - source_.size());
    bounds_.resize(first_bounds_.back());
    return;
  }
  if (jumps_.empty() || line + jumps_.back().row != jumps_.back().line + rows()) {
    jumps_.push_back({static_cast<std::uint32_t>(rows()), static_cast<std::uint32_t>(line)});
  }
  first_bounds_.push_back(bounds_.size());
}

Cells Cells::emptied() const {
  Cells cells(name_, origin_);
  cells.delimiter_ = delimiter_;
  cells.metadata = metadata;
  return cells;
}

std::size_t Cells::line(std::size_t row) const {
  const Jump& jump = *std::prev(std::ranges::upper_bound(jumps_, row, {}, &Jump::row));
  return jump.line + (row - jump.row);
}

std::size_t Cells::extent(std::size_t row) const {
  std::size_t count = size(row);
  while (count > 0 && text(row, count - 1).empty()) --count;
  return count;
}

}  // namespace withstand::io
