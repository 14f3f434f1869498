#include "models/backup/median/median_table.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <numeric>

#include "models/kit/volume.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"
#include "support/vectorised.hpp"

namespace withstand::backup {

namespace {

/// An extension of GCC and Clang. Written as a loop, a choice between floats is not vectorised.
using Floats = float __attribute__((vector_size(MedianTable::width * sizeof(float))));

}  // namespace

MedianTable::MedianTable(const Instance& instance, double unit)
    : instance_(&instance), unit_(unit), columns_(instance.usable.size()) {}

MedianTable::Entries MedianTable::entries_at(Index start, std::span<const Index> sites) const {
  const UnitCosts& costs = instance_->costs;
  Entries entries;
  std::vector<double> ranks(costs.columns());
  std::vector<Index> entry_of(ranks.size(), engine::none);
  for (Index i = start; i < std::min(start + width, instance_->customers.size()); ++i) {
    const CustomerRow& customer = instance_->customers[i];
    const double limit =
        costs.rank_limit(limits_[i] * unit_ * (1 + tolerance::rank_limit) / customer.demand);
    costs.row_ranks(customer.row, ranks);
    for (const Index site : sites) {
      if (ranks[site] > limit) continue;
      if (entry_of[site] == engine::none) {
        entry_of[site] = entries.size();
        entries.emplace_back(site, Block{.start = start})
            .second.costs.fill(std::numeric_limits<float>::max());
      }
      entries[entry_of[site]].second.costs[i - start] =
          rounded_down(customer.demand * costs.cost_of_rank(ranks[site]) / unit_);
    }
  }
  return entries;
}

void MedianTable::extend(std::span<const float> limits) {
  limits_.resize(limits.size(), -1);
  std::vector<Index> starts;
  std::vector<bool> stale(limits.size());
  for (Index start = 0; start < limits.size(); start += width) {
    stale[start] =
        !std::ranges::equal(limits.subspan(start, width), std::span(limits_).subspan(start, width));
    if (stale[start]) starts.push_back(start);
  }
  std::ranges::copy(limits, limits_.begin());
  std::vector<Index> sites;
  for (Index site = 0; site < columns_.size(); ++site) {
    std::erase_if(columns_[site], [&](const Block& block) { return stale[block.start]; });
    if (instance_->usable[site]) sites.push_back(site);
  }
  constexpr std::size_t batch_size = 128;  ///< Blocks that are made side by side.
  for (std::size_t first = 0; first < starts.size(); first += batch_size) {
    std::vector<Entries> batch(std::min(batch_size, starts.size() - first));
    parallel_for(batch.size(), [&](std::size_t k, std::size_t /*worker*/) {
      batch[k] = entries_at(starts[first + k], sites);
    });
    for (const Entries& entries : batch) {
      for (const auto& [site, block] : entries) columns_[site].push_back(block);
    }
  }
}

WITHSTAND_VECTORISED
float MedianTable::rough_gain(Index site, std::span<const float> multipliers) const {
  Floats sums{};
  for (const Block& block : columns_[site]) {
    Floats gains, costs;
    std::memcpy(&gains, &multipliers[block.start], sizeof gains);
    std::memcpy(&costs, block.costs.data(), sizeof costs);
    gains -= costs;
    sums += gains > 0 ? gains : 0;
  }
  return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

WITHSTAND_VECTORISED
double MedianTable::exact_gain(Index site, std::span<const float> multipliers) const {
  std::array<double, width> sums{};
  for (const Block& block : columns_[site]) {
    const float* const own = &multipliers[block.start];
    for (std::size_t k = 0; k < width; ++k) {
      const float cost = block.costs[k] < own[k] ? block.costs[k] : own[k];
      sums[k] += static_cast<double>(own[k]) - static_cast<double>(cost);
    }
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

WITHSTAND_VECTORISED
void MedianTable::serve(Index site, std::span<const float> multipliers,
                        std::span<float> unserved) const {
  for (const Block& block : columns_[site]) {
    Floats own, costs, left;
    std::memcpy(&own, &multipliers[block.start], sizeof own);
    std::memcpy(&costs, block.costs.data(), sizeof costs);
    std::memcpy(&left, &unserved[block.start], sizeof left);
    left = own > costs ? left - 1 : left;
    std::memcpy(&unserved[block.start], &left, sizeof left);
  }
}

void MedianTable::lower(Index site, std::span<float> limits) const {
  for (const Block& block : columns_[site]) {
    for (std::size_t k = 0; k < width; ++k) {
      limits[block.start + k] = std::min(limits[block.start + k], block.costs[k]);
    }
  }
}

}  // namespace withstand::backup
