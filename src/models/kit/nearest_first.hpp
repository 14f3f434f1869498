#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "withstand/problem.hpp"

// Quick ways to the nearest of many sites.

namespace withstand {

/// A value that `count` of them, or a few more, do not exceed. They are dealt into groups, and the
/// least of `count` groups are as many different ones.
inline double value_enclosing(std::span<const double> values, std::size_t count,
                              std::vector<double>& scratch) {
  if (count >= values.size() / 2) return infinity;
  const std::size_t groups = std::min(values.size(), 2 * count + 14);
  scratch.assign(groups, infinity);
  for (; values.size() >= groups; values = values.subspan(groups)) {
    for (std::size_t k = 0; k < groups; ++k) scratch[k] = std::min(scratch[k], values[k]);
  }
  std::ranges::nth_element(scratch, scratch.begin() + static_cast<std::ptrdiff_t>(count - 1));
  return scratch[count - 1];
}

/// Appends `items` to `sorted` in the order of `precedes`, along which `key` must not fall.
/// Distances on a map are spread about evenly, so buckets are thrice as quick as comparing.
template <class Item, class Precedes>
void bucket_sort(const std::vector<Item>& items, double Item::* key, Precedes precedes,
                 std::vector<Item>& sorted, std::vector<std::size_t>& starts) {
  constexpr std::size_t fullest_for_insertion = 64;  ///< Items in a bucket.
  if (items.empty()) return;
  const auto [least, most] = std::ranges::minmax(items, {}, key);
  const std::size_t buckets = 2 * items.size();
  const double scale = buckets / (most.*key - least.*key);
  const auto bucket_of = [&, origin = least.*key](const Item& item) -> std::size_t {
    return scale < infinity ? std::min<double>(buckets, (item.*key - origin) * scale) : 0;
  };
  starts.assign(buckets + 1, 0);
  for (const Item& item : items) ++starts[bucket_of(item)];
  const std::size_t fullest = std::ranges::max(starts);
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), sorted.size());
  sorted.resize(sorted.size() + items.size());
  for (const Item& item : items) sorted[starts[bucket_of(item)]++] = item;

  const std::span added = std::span(sorted).last(items.size());
  if (fullest > fullest_for_insertion) std::ranges::sort(added, precedes);
  for (std::size_t next = 1; next < added.size(); ++next) {
    for (std::size_t k = next; k > 0 && precedes(added[k], added[k - 1]); --k)
      std::swap(added[k], added[k - 1]);
  }
}

}  // namespace withstand
