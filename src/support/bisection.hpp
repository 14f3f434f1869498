#pragma once

#include <bit>
#include <cstdint>
#include <numeric>

namespace withstand {

/// The highest double from 0 to `most` that `holds`, which is true up to some point. 0 if none
/// does.
template <class Holds>
double highest_where(double most, Holds holds) {
  // Doubles that are not negative are in the order of their bits.
  std::uint64_t inside = 0;
  std::uint64_t outside = std::bit_cast<std::uint64_t>(most) + 1;
  while (outside - inside > 1) {
    const std::uint64_t middle = std::midpoint(inside, outside);
    (holds(std::bit_cast<double>(middle)) ? inside : outside) = middle;
  }
  return std::bit_cast<double>(inside);
}

}  // namespace withstand
