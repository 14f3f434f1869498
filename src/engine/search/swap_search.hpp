#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "engine/oracle.hpp"

// The bookkeeping of fast interchange (Whitaker 1983). What dropping each open resource r adds is
// kept, so that one pass over the customers near a candidate a prices all of its swaps:
//   change(a, r) = change(add a) + change(drop r) - what a saves the customers of r beyond that.

namespace withstand {

class SwapSearch : public engine::SearchState {
 public:
  std::span<const engine::Index> sites() const final { return open_; }
  double cost() const final { return cost_; }

  engine::Selection selection() const final {
    engine::Selection sorted = open_;
    std::ranges::sort(sorted);
    return sorted;
  }

 protected:
  explicit SwapSearch(const engine::Structure& structure)
      : structure_(structure), slot_of_(structure.resources.size(), engine::none) {}

  /// Either may be `none`.
  void exchange(engine::Index add, engine::Index drop) {
    std::erase(open_, drop);
    if (add != engine::none) open_.push_back(add);
  }

  /// Sets the totals to the resources' own costs. The customers' are still to be added.
  void start_totals() {
    cost_ = 0;
    drop_changes_.clear();
    std::ranges::fill(slot_of_, engine::none);
    for (const engine::Index resource : open_) {
      slot_of_[resource] = drop_changes_.size();
      drop_changes_.push_back(-structure_.resources[resource].cost);
      cost_ += structure_.resources[resource].cost;
    }
  }

  const engine::Structure& structure_;
  std::vector<engine::Index> open_;
  /// Each resource's position in open_ and drop_changes_, or `none`.
  std::vector<engine::Index> slot_of_;
  std::vector<double> drop_changes_;
  double cost_ = 0;
};

/// One thread's room to find the customers near a site.
struct NearRows {
  explicit NearRows(std::size_t count) : ranks(count), rows(count) {}

  /// The rows whose rank for the site is within their own limit. Sets `ranks` for all.
  std::span<const engine::Index> within(const UnitCosts& costs, engine::Index site,
                                        std::span<const double> limits) {
    costs.column_ranks(site, ranks);
    std::size_t count = 0;
    for (engine::Index row = 0; row < limits.size(); ++row) {
      rows[count] = row;
      count += ranks[row] <= limits[row] ? 1 : 0;
    }
    return std::span(rows).first(count);
  }

  std::vector<double> ranks;
  std::vector<engine::Index> rows;
};

}  // namespace withstand
