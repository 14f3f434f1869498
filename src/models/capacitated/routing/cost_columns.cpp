#include "models/capacitated/routing/cost_columns.hpp"

#include <algorithm>
#include <utility>

namespace withstand::capacitated {

Table::Table(const Instance& instance, std::vector<Index> sites)
    : instance_(&instance),
      sites_(std::move(sites)),
      width_(padded(sites_.size() + 1)),
      costs_(instance.clients() * width_, infinity) {
  constexpr std::size_t block = 64;
  for (std::size_t first = 0; first < instance.clients(); first += block) {
    const std::size_t last = std::min(first + block, instance.clients());
    for (std::size_t stop = 0; stop <= sites_.size(); ++stop) {
      const double* const costs = column(stop);
      for (std::size_t i = first; i < last; ++i) costs_[i * width_ + stop] = costs[i];
    }
  }
}

}  // namespace withstand::capacitated
