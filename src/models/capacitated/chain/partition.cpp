#include "models/capacitated/chain/partition.hpp"

#include <algorithm>

namespace withstand::capacitated {
namespace {

constexpr double first_gain = 0.3;          ///< Of a split, in penalties for a unit at stake.
constexpr double least_shown_gain = 0.003;  ///< The share of that which any split counts as.
constexpr double deeper_gain = 2;        ///< Its factor once more is down, and less room is left.
constexpr double idle_load = 0.02;       ///< The share of all demand that a part may come to carry.
constexpr double most_chain_work = 3e7;  ///< Of a cut, in pairs of a customer and a part.
constexpr std::size_t fewest_chain_cells = 16;

bool is_in_doubt(double working) { return working > 0 && working < 1; }

}  // namespace

std::size_t most_chain_cells(const Chain& chain, std::size_t parts) {
  const double most = most_chain_work / ((chain.customers() + 100.0) * (parts + 1));
  return chain.states.size() + std::max(static_cast<std::size_t>(most), fewest_chain_cells);
}

Partition::Partition(Recourse& recourse)
    : recourse_(recourse),
      first_gain_per_stake_(first_gain * std::max(recourse.support().chain().highest_penalty,
                                                  recourse.support().chain().usual_cost)) {
  for (std::size_t cell = 0; cell < recourse.cells().size(); ++cell)
    admit(cell, first_gain_per_stake_);
}

double Partition::stake_of(std::size_t cell) const {
  const RoutedCell& routed = recourse_.cells()[cell];
  const double idle = idle_load * recourse_.support().chain().instance.total_demand;
  double stake = 0;
  for (std::size_t column = 0; column < routed.loads.size(); ++column) {
    if (!is_in_doubt(routed.cell.working[column])) continue;
    stake += (1 - routed.cell.working[column]) *
             (routed.loads[column] + idle * recourse_.support().shares()[column]);
  }
  return routed.cell.probability * stake;
}

void Partition::admit(std::size_t cell, double gain_per_stake) {
  const double stake = stake_of(cell);
  if (!(stake > 0)) return;
  queue_.push_back({stake * gain_per_stake, cell});
  error_ += queue_.back().error;
  std::push_heap(queue_.begin(), queue_.end());
}

/// The one with nothing more down comes first.
std::vector<ChainCell> Partition::parts_of(std::size_t cell) const {
  const RoutedCell& routed = recourse_.cells()[cell];
  std::vector<std::size_t> order;
  for (std::size_t column = 0; column < routed.loads.size(); ++column) {
    if (is_in_doubt(routed.cell.working[column])) order.push_back(column);
  }
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t column) { return routed.loads[column]; });
  std::vector<ChainCell> parts{routed.cell};
  for (const std::size_t column : order) {
    ChainCell down = parts[0];
    down.probability *= 1 - std::exchange(down.working[column], 0);
    parts[0].probability *= std::exchange(parts[0].working[column], 1);
    parts.push_back(std::move(down));
  }
  return parts;
}

void Partition::refine(std::size_t most, const std::function<bool()>& done) {
  while (!queue_.empty() && recourse_.cells().size() < most && !done()) {
    std::pop_heap(queue_.begin(), queue_.end());
    const auto [error, cell] = queue_.back();
    queue_.pop_back();
    error_ -= error;
    const double stake = stake_of(cell);
    const double before = recourse_.bound();
    const std::size_t first = recourse_.cells().size();
    recourse_.split(cell, parts_of(cell));
    const double gain =
        std::clamp(deeper_gain * (recourse_.bound() - before) / stake,
                   least_shown_gain * first_gain_per_stake_, deeper_gain * first_gain_per_stake_);
    for (std::size_t k = first; k < recourse_.cells().size(); ++k) admit(k, gain);
  }
}

}  // namespace withstand::capacitated
