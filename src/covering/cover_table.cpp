#include "covering/cover_table.hpp"

#include <algorithm>
#include <utility>

namespace withstand {

using engine::Index;

CoverTable::CoverTable(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites)
    : sets_(std::move(sets)), demands_(std::move(demands)), columns_(sites) {
  for (Index row = 0; row < sets_.size(); ++row) {
    const auto position = static_cast<Index>(row / word_size);
    pairs_ += sets_[row].size();
    for (const Index site : sets_[row]) {
      std::vector<Word>& column = columns_[site];
      if (column.empty() || column.back().position != position) column.push_back({0, position});
      column.back().bits |= std::uint64_t{1} << (row % word_size);
    }
  }
}

SiteSet CoverTable::neighbours(Index site, const std::vector<bool>& wanted,
                               std::size_t count) const {
  std::vector<Index> shared(sites(), 0);
  SiteSet near;
  for (const Word word : columns_[site]) {
    for_each_row(word, [&](std::size_t row) {
      for (const Index other : sets_[row]) {
        if (shared[other]++ == 0 && other != site && wanted[other]) near.push_back(other);
      }
    });
  }
  const auto last = near.begin() + static_cast<std::ptrdiff_t>(std::min(count, near.size()));
  std::ranges::partial_sort(near, last, {},
                            [&](Index other) { return std::pair(~shared[other], other); });
  near.erase(last, near.end());
  return near;
}

}  // namespace withstand
