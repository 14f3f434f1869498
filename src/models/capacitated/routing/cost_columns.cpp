#include "models/capacitated/routing/cost_columns.hpp"

#include <algorithm>
#include <utility>

#include "support/cancel.hpp"

namespace withstand::capacitated {

CostColumns::CostColumns(const Instance& instance, std::vector<Index> sites)
    : instance_(&instance),
      sites_(std::move(sites)),
      width_(padded(sites_.size() + 1)),
      costs_(instance.customers() * width_, infinity) {
  constexpr std::size_t block = 64;  ///< Customers at a time, for the cache.
  for (std::size_t first = 0; first < instance.customers(); first += block) {
    cancel_point(first + block);
    const std::size_t last = std::min(first + block, instance.customers());
    for (std::size_t k = 0; k <= sites_.size(); ++k) {
      const double* const costs = column(k);
      for (std::size_t i = first; i < last; ++i) costs_[i * width_ + k] = costs[i];
    }
  }
}

}  // namespace withstand::capacitated
