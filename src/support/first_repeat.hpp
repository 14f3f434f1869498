#pragma once

#include <bit>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace withstand {

struct Repeat {
  std::size_t earlier = 0;
  std::size_t later = 0;
};

/// The first of `count` texts that equals an earlier one. With a million texts this flat table is
/// several times as quick as a set.
template <class TextAt>
std::optional<Repeat> first_repeat(std::size_t count, const TextAt& text_at) {
  std::vector<std::size_t> hashes(count);
  for (std::size_t k = 0; k < count; ++k) hashes[k] = std::hash<std::string_view>()(text_at(k));
  std::vector<std::size_t> slots(std::bit_ceil(2 * count + 1), count);
  for (std::size_t k = 0; k < count; ++k) {
    std::size_t slot = hashes[k];
    for (; slots[slot &= slots.size() - 1] != count; ++slot) {
      const std::size_t other = slots[slot];
      if (hashes[other] == hashes[k] && text_at(other) == text_at(k)) return Repeat{other, k};
    }
    slots[slot] = k;
  }
  return std::nullopt;
}

}  // namespace withstand
