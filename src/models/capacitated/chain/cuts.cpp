#include "models/capacitated/chain/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/capacitated/routing/gains.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

constexpr double closed_gain_accuracy = 2e-3;  ///< For a part that is not bought.
constexpr double floor_accuracy = 1e-4;        ///< The same, where the margins are shifted.
constexpr double no_margin = -1e200;           ///< Where there is no lane.
constexpr double least_cell_for_floors = 0.1;  ///< A rarer one keeps the last floor's multiplier.
constexpr std::size_t cells_per_sum = 32;      ///< Which one thread adds up.

/// Adds up the cuts of some cells.
class ChainCutSum {
 public:
  ChainCutSum(const Support& support, std::span<const Index> candidates)
      : support_(support),
        chain_(support.chain()),
        candidates_(candidates),
        columns_(chain_.fixed_costs.size(), none),
        weights_(columns_.size()),
        site_guesses_(columns_.size()),
        floor_guesses_(columns_.size()),
        margins_(chain_.instance.demands.size(), no_margin),
        zeros_(margins_.size()) {
    for (Index column = 0; column < support.parts().size(); ++column)
      columns_[support.parts()[column]] = column;
  }

  double constant() const { return constant_; }
  double magnitude() const { return magnitude_; }
  const std::vector<double>& weights() const { return weights_; }

  void add(const RoutedCell& routed) {
    cancel_point();
    routed_ = &routed;
    const double probability = routed.cell.probability;
    for (std::size_t i = 0; i < chain_.customers(); ++i) {
      constant_ += probability * chain_.instance.demands[i] * routed.customer_duals[i];
      magnitude_ += probability * chain_.instance.demands[i] * std::abs(routed.customer_duals[i]);
    }
    supply_multipliers_.assign(chain_.supplies.size(), infinity);
    for (std::size_t r = 0; r < chain_.supplies.size(); ++r) add_supply(r);
    floors_ = floor_share(support_, routed.cell);
    floors_at_stake_ = 0;
    for (const Index part : candidates_) {
      if (chain_.is_site(part) && working(part) > 0) add_site(part);
    }
    // A source that is down lifts the floors, but only of a design that has it.
    for (const Index part : candidates_) {
      if (chain_.is_optional_source[part] != 0)
        weights_[part] += probability * (1 - working(part)) * floors_at_stake_;
    }
  }

 private:
  double working(Index part) const {
    return columns_[part] != none ? routed_->cell.working[columns_[part]]
                                  : 1 - chain_.states[routed_->cell.state].failure[part];
  }

  double weighed(double cost) const {
    return cost == infinity ? cost : support_.objective().cost_weight * cost;
  }

  void add_supply(std::size_t supply) {
    const SupplyRow& row = chain_.supplies[supply];
    if (!std::ranges::binary_search(candidates_, row.part) || working(row.part) == 0) return;
    takers_.clear();
    for (std::size_t k = 0; k < routed_->stock_duals.size(); ++k) {
      const std::size_t column = k % support_.sites();
      const Index site = support_.parts()[column];
      const double margin = routed_->stock_duals[k] - weighed(row.inbound[site]);
      if (!(margin > 0) || routed_->cell.working[column] == 0) continue;
      takers_.emplace_back(margin, chain_.most_inbound(row, site, k / support_.sites()));
    }
    double& multiplier = supply_multipliers_[supply];
    multiplier = columns_[row.part] != none ? routed_->multipliers.supplies[supply]
                                            : last_margin_within(row.supply.capacity);
    double gain = multiplier * row.supply.capacity;
    for (const auto& [margin, amount] : takers_)
      gain += amount * std::max(margin - multiplier, 0.0);
    weights_[row.part] += routed_->cell.probability * working(row.part) * gain;
  }

  double last_margin_within(double capacity) {
    std::ranges::sort(takers_, std::greater());
    for (const auto& [margin, amount] : takers_) {
      capacity -= amount;
      if (capacity < 0) return margin;
    }
    return 0;
  }

  /// A site that is not bought pays the least at which no supply gains from it.
  double stock_dual(Index site, std::size_t product) const {
    if (columns_[site] != none)
      return routed_->stock_duals[product * support_.sites() + columns_[site]];
    double least = chain_.has_sources ? infinity : 0;
    for (std::size_t r = 0; r < chain_.supplies.size(); ++r) {
      const SupplyRow& row = chain_.supplies[r];
      if (chain_.most_inbound(row, site, product) > 0)
        least = std::min(least, weighed(row.inbound[site]) + supply_multipliers_[r]);
    }
    return least;
  }

  void find_margins(Index site) {
    stock_duals_.clear();
    for (std::size_t product = 0; product < chain_.product_demands.size(); ++product)
      stock_duals_.push_back(stock_dual(site, product));
    const std::vector<double>& costs = chain_.instance.costs[site];
    const std::vector<char>& near = chain_.near[site];
    for (std::size_t i = 0; i < chain_.customers(); ++i) {
      const double earned = near[i] != 0 ? routed_->multipliers.groups[chain_.group_of[i]] : 0;
      margins_[i] = std::max(routed_->customer_duals[i] - weighed(costs[i]) -
                                 stock_duals_[chain_.product_of[i]] + earned,
                             no_margin);
    }
  }

  Profits profits_within(std::span<const double> margins, double load) const {
    return {margins, zeros_.data(), chain_.instance.demands.data(), load};
  }

  /// What the last unit loses that a site must take to reach its floor.
  double floor_multiplier(double floor) {
    double shift = 0;
    for (const double margin : margins_) shift = std::max(shift, margin > no_margin ? -margin : 0);
    shifted_ = margins_;
    for (double& margin : shifted_) margin += shift;
    return std::max(shift - least_gain(profits_within(shifted_, floor), shift, floor_accuracy).low,
                    0.0);
  }

  void add_site(Index site) {
    find_margins(site);
    const Profits profits = profits_within(margins_, chain_.capacities[site]);
    const double floor = floors_.scale * chain_.floors[site];
    const Index column = columns_[site];
    double gain = 0;
    if (column != none) {
      const bool has_floor = floor > 0 && floors_.of(support_.shares()[column] * working(site)) > 0;
      const double multiplier = routed_->multipliers.sites[site];
      gain = multiplier < 0 && has_floor ? gain_at(profits_within(margins_, floor), multiplier)
                                         : gain_at(profits, std::max(multiplier, 0.0));
      if (multiplier < 0 && has_floor) floors_at_stake_ -= multiplier * chain_.floors[site];
    } else if (profits.capacity > 0) {
      const Gain free = least_gain(profits, site_guesses_[site], closed_gain_accuracy);
      site_guesses_[site] = free.low;
      gain = free.value;
      if (floor > 0 && free.low == 0 && !optional_source_may_fail()) {
        if (routed_->cell.probability >= least_cell_for_floors)
          floor_guesses_[site] = floor_multiplier(floor);
        gain = std::min(gain, gain_at(profits_within(margins_, floor), -floor_guesses_[site]));
      }
    }
    weights_[site] += routed_->cell.probability * working(site) * gain;
  }

  bool optional_source_may_fail() const {
    return std::ranges::any_of(chain_.supplies, [&](const SupplyRow& row) {
      return chain_.is_optional_source[row.part] != 0 && working(row.part) < 1;
    });
  }

  const Support& support_;
  const Chain& chain_;
  std::span<const Index> candidates_;
  /// By part.
  std::vector<Index> columns_;
  std::vector<double> weights_, site_guesses_, floor_guesses_;
  double constant_ = 0;
  double magnitude_ = 0;

  /// Of the cell at hand.
  const RoutedCell* routed_ = nullptr;
  FloorShare floors_;
  double floors_at_stake_ = 0;
  std::vector<double> supply_multipliers_, stock_duals_;
  /// By customer, and padded.
  std::vector<double> margins_, shifted_, zeros_;
  /// Of a supply: the margin, and the most that is taken at it.
  std::vector<std::pair<double, double>> takers_;
};

}  // namespace

engine::Cut cut_of(const Recourse& recourse, std::span<const Index> candidates) {
  const std::vector<RoutedCell>& cells = recourse.cells();
  std::vector<ChainCutSum> sums(1 + (cells.size() - 1) / cells_per_sum,
                                ChainCutSum(recourse.support(), candidates));
  const auto add_up = [&](std::size_t part, std::size_t /*worker*/) {
    for (std::size_t k = part * cells_per_sum;
         k < std::min((part + 1) * cells_per_sum, cells.size()); ++k)
      sums[part].add(cells[k]);
  };
  sums.size() > 1 ? parallel_for(sums.size(), add_up) : add_up(0, 0);

  const std::vector<double>& targets = recourse.support().chain().targets;
  const double promised = std::inner_product(targets.begin(), targets.end(),
                                             recourse.multipliers().groups.begin(), 0.0);
  engine::Cut cut{.constant = promised * (1 - tolerance::long_sum_rounding)};
  for (const ChainCutSum& sum : sums)
    cut.constant += sum.constant() - tolerance::long_sum_rounding * sum.magnitude();
  for (const Index part : candidates) {
    double weight = 0;
    for (const ChainCutSum& sum : sums) weight += sum.weights()[part];
    if (weight != 0)
      cut.terms.push_back({part, weight + tolerance::long_sum_rounding * std::abs(weight)});
  }
  return cut;
}

}  // namespace withstand::capacitated
