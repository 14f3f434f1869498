#include "engine/master/compact/line.hpp"

#include "support/vectorised.hpp"

namespace withstand::engine::compact {

WITHSTAND_VECTORISED
void Line::add_to(std::span<double> dense, double factor) const {
  for (const Block& block : blocks_) {
    double* const to = &dense[block.start];
    std::array<double, width> sum{};
    for (Index k = 0; k < width; ++k) sum[k] = to[k] + factor * block.values[k];
    for (Index k = 0; k < width; ++k) to[k] = sum[k];
  }
}

void Line::renumber(std::span<const Index> new_index, Line& scratch) {
  scratch.clear();
  for_each([&](Index index, double value) {
    if (new_index[index] != none) scratch.append(new_index[index], value);
  });
  blocks_ = scratch.blocks_;
}

}  // namespace withstand::engine::compact
