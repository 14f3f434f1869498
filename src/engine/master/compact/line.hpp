#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"

// Block compressed storage (Im, Yelick and Vuduc 2004). Neighbours share their sites, so the
// entries of a line come in runs, and one vector instruction takes a block of them.

namespace withstand::engine::compact {

/// A sparse row or column.
class Line {
 public:
  static constexpr Index width = 4;  ///< Doubles in a vector register.

  /// The length that a dense vector needs for lines over so many indices.
  static std::size_t padded(std::size_t size) { return (size + width - 1) / width * width; }

  /// Indices should rise.
  void append(Index index, double value) {
    const Index start = index / width * width;
    if (blocks_.empty() || blocks_.back().start != start) blocks_.push_back({.start = start});
    blocks_.back().values[index - start] = value;
  }

  /// In any order. `block_at` remembers where each block went, and needs no clearing.
  void insert(Index index, double value, std::span<Index> block_at) {
    const Index start = index / width * width;
    Index& position = block_at[index / width];
    if (position >= blocks_.size() || blocks_[position].start != start) {
      position = blocks_.size();
      blocks_.push_back({.start = start});
    }
    blocks_[position].values[index - start] = value;
  }

  void add_to(std::span<double> dense, double factor) const;

  /// Calls visit(index, value) for each entry.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const Block& block : blocks_) {
      for (Index k = 0; k < width; ++k) {
        if (block.values[k] != 0) visit(block.start + k, block.values[k]);
      }
    }
  }

  /// Moves each entry to its new index, or drops it if that is `none`. `scratch` is spoiled.
  void renumber(std::span<const Index> new_index, Line& scratch);

  void clear() { blocks_.clear(); }

 private:
  struct Block {
    std::array<double, width> values{};
    Index start = 0;
  };

  std::vector<Block> blocks_;
};

}  // namespace withstand::engine::compact
