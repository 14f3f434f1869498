#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "models/backup/instance.hpp"

namespace withstand::backup {

/// By site, what the customers near it would pay there. Costs are floats, rounded down, in blocks
/// of neighbours that one vector instruction takes.
class MedianTable {
 public:
  static constexpr std::size_t width = 8;  ///< Customers in a block.

  /// An empty one, for costs in units of `unit`.
  MedianTable(const Instance& instance, double unit);

  /// Makes it hold the pairs that cost a customer less than its entry of `limits`. Those may only
  /// rise. They are padded to whole blocks, as is every array by customer.
  void extend(std::span<const float> limits);

  std::size_t blocks(Index site) const { return columns_[site].size(); }

  /// Σ max(0, multiplier − cost) over the customers.
  float rough_gain(Index site, std::span<const float> multipliers) const;
  double exact_gain(Index site, std::span<const float> multipliers) const;
  /// Takes 1 off `unserved` for each customer whose multiplier is above its cost at the site.
  void serve(Index site, std::span<const float> multipliers, std::span<float> unserved) const;
  /// Calls visit(customer, cost) for the site's pairs.
  template <class Visit>
  void for_each(Index site, Visit visit) const {
    for (const Block& block : columns_[site]) {
      for (Index k = 0; k < width; ++k) {
        if (block.costs[k] < limits_[block.start + k]) visit(block.start + k, block.costs[k]);
      }
    }
  }
  /// Lowers each of `limits` to the customer's cost at the site.
  void lower(Index site, std::span<float> limits) const;

 private:
  struct Block {
    std::array<float, width> costs{};
    Index start = 0;
  };

  using Entries = std::vector<std::pair<Index, Block>>;

  /// The blocks of the customers from `start` on, with their sites.
  Entries entries_at(Index start, std::span<const Index> sites) const;

  const Instance* instance_;
  double unit_;
  std::vector<float> limits_;
  std::vector<std::vector<Block>> columns_;
};

}  // namespace withstand::backup
