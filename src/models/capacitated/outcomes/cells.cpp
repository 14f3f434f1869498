#include "models/capacitated/outcomes/cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "models/capacitated/routing/gains.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

constexpr std::size_t gains_between_stops = 64;  ///< Each passes over all customers.
constexpr double units_of_capacity = 100;        ///< All of the capacity is about so many.
constexpr double rough_slack = 0.03;  ///< The share by which a rough routing may miss a capacity.
constexpr double ordinary_penalty = 15;  ///< In mean duals. Above it that slack shrinks.
constexpr int no_limit = std::numeric_limits<int>::max() / 2;
constexpr double site_curvature = 0.35;  ///< A first guess, in mean duals for each site bought.
constexpr double total_curvature = 2;    ///< The same for the total capacity.
constexpr double shortage_share = 0.7;   ///< A guess at the share of a penalty that it adds.
constexpr double variance_between_halves = 0.6;  ///< As a share of a band's.
constexpr double least_spread = 0.3;             ///< Of a band, in those units, for it to be split.
/// A cell is as urgent as its next gain, and this share of all that it may gain.
constexpr double urgency_of_error = 0.2;
constexpr double learning_rate = 0.4;  ///< A curvature moves so far towards what a split shows.
constexpr double most_surprise = 10;   ///< What a split shows counts up to so many curvatures.
constexpr std::size_t cells_per_further_split = 8;  ///< A batch has one more for so many.
constexpr std::size_t most_splits_at_once = 32;     ///< In a batch.
constexpr std::size_t pairs_per_part = 50'000;      ///< Of a cut's sum, which one thread takes.
constexpr std::size_t most_parts = 16;              ///< Of that sum.
/// For a site that is not bought, so that the cut's value does not suffer.
constexpr double gain_accuracy = 2e-3;

/// States in a row that are the same for these sites become one, with the mean of the others.
std::vector<State> merged_for(std::span<const Index> sites, std::span<const State> states) {
  std::vector<State> merged;
  for (const State& state : states) {
    const auto is_same = [&](Index j) { return state.failure[j] == merged.back().failure[j]; };
    if (merged.empty() || !std::ranges::all_of(sites, is_same)) {
      merged.push_back(state);
      continue;
    }
    State& last = merged.back();
    last.probability += state.probability;
    const double share = state.probability / last.probability;
    for (std::size_t j = 0; j < last.failure.size(); ++j) {
      last.failure[j] += share * (state.failure[j] - last.failure[j]);
    }
  }
  return merged;
}

}  // namespace

Cells::Cells(const CostColumns& table, std::span<const State> states, std::vector<double> shares,
             std::span<const double> site_duals, std::span<CellWorker> workers)
    : table_(&table), states_(states), shares_(std::move(shares)), workers_(workers) {
  const Instance& instance = table.instance();
  if (states.size() > table.sites().size() + 2) {
    merged_states_ = std::make_shared<const std::vector<State>>(merged_for(table.sites(), states));
    states = states_ = *merged_states_;
  }
  for (std::size_t column = 0; column < shares_.size(); ++column) {
    sizes_.push_back(shares_[column] * std::min(table.capacity(column), instance.total_demand));
  }
  const double capacity = std::accumulate(sizes_.begin(), sizes_.end(), 0.0);
  if (capacity > 0) unit_ = capacity / units_of_capacity;
  for (const double size : sizes_) weights_.push_back(static_cast<int>(std::lround(size / unit_)));

  std::vector<Cell> roots(states.size());
  for (std::size_t state = 0; state < states.size(); ++state) {
    roots[state] = {.state = state, .prior = states[state].probability, .band = {0, no_limit}};
    for (const Index site : table.sites())
      roots[state].risks.push_back(states[state].failure[site]);
  }
  solve(roots[0], site_duals, workers_[0]);
  mean_site_duals_ = roots[0].site_duals;
  stranded_ = roots[0].stranded;
  const double demand = instance.total_demand > 0 ? instance.total_demand : 1;
  const double mean_dual = sum_duals(instance, roots[0].duals) / demand;
  const double mean_penalty = sum_duals(instance, instance.penalties) / demand;
  shortage_cost_ = shortage_share * std::max(mean_penalty - mean_dual, mean_penalty / 2);
  const Curvature guess{
      site_curvature * std::accumulate(shares_.begin(), shares_.end(), 0.0) * mean_dual / demand,
      total_curvature * mean_dual / demand};
  const auto can_fail = [&](const State& state) {
    return std::ranges::any_of(table.sites(), [&](Index site) { return state.failure[site] > 0; });
  };
  if (instance.required_demand == 0 && mean_penalty > 0 && std::ranges::any_of(states, can_fail)) {
    slack_ = rough_slack * std::min(ordinary_penalty * mean_dual / mean_penalty, 1.0);
  }
  for (Cell& root : roots) root.curvature = guess;
  plan_split(roots[0], workers_[0].lost.distribution());
  for_each(roots.size() - 1, [&](std::size_t k, CellWorker& worker) {
    solve(roots[k + 1], mean_site_duals_, worker);
    if (roots[k + 1].probability > 0) plan_split(roots[k + 1], worker.lost.distribution());
  });
  for (Cell& root : roots) admit(std::move(root), cells_.size());
}

void Cells::for_each(std::size_t count,
                     const std::function<void(std::size_t, CellWorker&)>& body) const {
  if (workers_.size() > 1 && count > 1) {
    parallel_for(count, [&](std::size_t k, std::size_t worker) { body(k, workers_[worker]); });
    return;
  }
  for (std::size_t k = 0; k < count; ++k) body(k, workers_[0]);
}

void Cells::solve(Cell& cell, std::span<const double> site_duals, CellWorker& worker) const {
  worker.lost.condition(cell.risks, weights_, cell.band);
  cell.probability = cell.prior * worker.lost.probability();
  if (!(cell.probability > 0)) return;
  cell.working.clear();
  for (const double risk : worker.lost.risks()) cell.working.push_back(1 - risk);
  route(cell, site_duals, worker.router);
}

void Cells::route(Cell& cell, std::span<const double> site_duals, Router& router) const {
  std::vector<double> availability(shares_.size());
  for (std::size_t column = 0; column < shares_.size(); ++column)
    availability[column] = shares_[column] * cell.working[column];
  router.route(*table_, availability, site_duals, slack_);
  cell.site_duals.assign(router.site_duals().begin(), router.site_duals().end());
  cell.duals = router.duals();
  cell.cost = std::max(router.cost(), 0.0);
  cell.stranded = router.stranded();
}

/// Sets the split that seems to gain most, and guesses at the cell's error.
void Cells::plan_split(Cell& cell, std::span<const double> distribution) const {
  double variances = 0;
  double spare = -table_->instance().total_demand;
  Index site = none;
  double site_variance = 0;
  for (Index column = 0; column < sizes_.size(); ++column) {
    const double working = cell.working[column];
    spare += working * sizes_[column];
    const double variance = working * (1 - working) * sizes_[column] * sizes_[column];
    variances += variance;
    if (variance > site_variance) std::tie(site, site_variance) = std::pair(column, variance);
  }
  if (site == none) return;

  double mean = 0;
  for (std::size_t loss = 0; loss < distribution.size(); ++loss) mean += distribution[loss] * loss;
  // Beyond this loss the capacity is short of the demand, and the cost has a kink.
  const double kink = mean + spare / unit_;
  double spread = 0;
  double beyond = 0;
  for (std::size_t loss = 0; loss < distribution.size(); ++loss) {
    spread += distribution[loss] * (loss - mean) * (loss - mean);
    beyond += distribution[loss] * std::max(kink > mean ? loss - kink : kink - loss, 0.0);
  }
  const double kink_gain = shortage_cost_ * beyond * unit_;
  const double total_variance = variance_between_halves * spread * unit_ * unit_;
  const double site_gain = cell.curvature.of_site * site_variance;
  const double band_gain = spread > least_spread ? cell.curvature.of_total * total_variance : 0;
  cell.site = site;
  cell.variance = site_variance;
  if (std::max(kink_gain, band_gain) > site_gain) {
    cell.site = none;
    cell.threshold = static_cast<int>(std::floor(kink_gain > band_gain ? kink : mean)) + 1;
    cell.variance = kink_gain > band_gain ? 0 : total_variance;
  }
  cell.error = cell.probability * (cell.curvature.of_site * variances + kink_gain);
  const double gain = cell.probability * std::max({site_gain, band_gain, kink_gain});
  cell.urgency = std::max(gain + urgency_of_error * cell.error, std::numeric_limits<double>::min());
}

Cells::Cell Cells::half_of(const Cell& cell, bool worse) const {
  Cell half{.state = cell.state,
            .prior = cell.prior,
            .risks = cell.risks,
            .band = cell.band,
            .curvature = cell.curvature};
  if (cell.site == none) {
    (worse ? half.band.from : half.band.to) = cell.threshold;
    return half;
  }
  half.prior *= worse ? cell.risks[cell.site] : 1 - cell.risks[cell.site];
  half.risks[cell.site] = worse ? 1 : 0;
  if (worse) half.band = {cell.band.from - weights_[cell.site], cell.band.to - weights_[cell.site]};
  return half;
}

/// The halves inherit the curvature that their split has shown.
void Cells::learn(const Cell& cell, std::span<Cell> halves) const {
  if (cell.variance == 0) return;
  double gain = -cell.cost;
  for (const Cell& half : halves) gain += half.probability / cell.probability * half.cost;
  const auto member = cell.site == none ? &Curvature::of_total : &Curvature::of_site;
  const double before = cell.curvature.*member;
  const double shown = std::clamp(gain / cell.variance, 0.0, most_surprise * before);
  const double factor = 1 + learning_rate * (before > 0 ? shown / before - 1 : 0);
  for (Cell& half : halves) {
    half.curvature.*member *= factor;
    half.error *= factor;
    half.urgency =
        half.urgency > 0 ? std::max(half.urgency * factor, std::numeric_limits<double>::min()) : 0;
  }
}

void Cells::admit(Cell cell, std::size_t slot) {
  value_ += cell.probability * cell.cost;
  error_ += cell.error;
  if (cell.urgency > 0) {
    queue_.emplace_back(cell.urgency, slot);
    std::ranges::push_heap(queue_);
  }
  if (slot == cells_.size()) cells_.emplace_back();
  cells_[slot] = std::move(cell);
}

void Cells::refine(std::size_t most, const std::function<bool()>& done) {
  std::vector<std::size_t> batch;
  std::vector<Cell> halves;
  while (!queue_.empty() && size() < most && !(done && done())) {
    batch.resize(std::min(
        {1 + size() / cells_per_further_split, most_splits_at_once, queue_.size(), most - size()}));
    for (std::size_t& slot : batch) {
      std::ranges::pop_heap(queue_);
      slot = queue_.back().second;
      queue_.pop_back();
    }
    halves.resize(2 * batch.size());
    for_each(halves.size(), [&](std::size_t k, CellWorker& worker) {
      const Cell& cell = cells_[batch[k / 2]];
      halves[k] = half_of(cell, k % 2 == 1);
      solve(halves[k], cell.site_duals, worker);
      if (halves[k].probability > 0) plan_split(halves[k], worker.lost.distribution());
    });
    for (std::size_t k = 0; k < batch.size(); ++k) {
      const Cell& cell = cells_[batch[k]];
      learn(cell, std::span(halves).subspan(2 * k, 2));
      value_ -= cell.probability * cell.cost;
      error_ -= cell.error;
      admit(std::move(halves[2 * k]), batch[k]);
      admit(std::move(halves[2 * k + 1]), cells_.size());
    }
  }
}

void Cells::move_to(const CostColumns& table) {
  table_ = &table;
  route_again();
}

void Cells::sharpen() {
  if (std::exchange(slack_, 0) > 0) route_again();
}

void Cells::route_again() {
  for_each(size(), [&](std::size_t k, CellWorker& worker) {
    if (cells_[k].probability > 0) route(cells_[k], cells_[k].site_duals, worker.router);
  });
  value_ = 0;
  for (const Cell& cell : cells_) value_ += cell.probability * cell.cost;
}

std::vector<double> Cells::mean_duals() const {
  std::vector<double> duals(table_->instance().demands.size());
  for (const Cell& cell : cells_) {
    for (std::size_t i = 0; i < cell.duals.size(); ++i)
      duals[i] += cell.probability * cell.duals[i];
  }
  return duals;
}

/// The last of the `sums` is the constant.
void Cells::add_cut(const Cell& cell, std::span<const Index> candidates,
                    std::span<const Index> columns, std::span<double> site_duals,
                    std::span<double> sums) const {
  if (!(cell.probability > 0)) return;
  const Instance& instance = table_->instance();
  sums.back() += cell.probability * sum_duals(instance, cell.duals);
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    if (k % gains_between_stops == gains_between_stops - 1) cancel_point();
    const Index site = candidates[k];
    const Index column = columns[site];
    const double working =
        column == none ? 1 - states_[cell.state].failure[site] : cell.working[column];
    if (working == 0 || instance.capacities[site] == 0) continue;
    const Profits profits = profits_for(instance, site, cell.duals);
    const Gain gain = column == none ? least_gain(profits, site_duals[k], gain_accuracy)
                                     : Gain{gain_at(profits, cell.site_duals[column])};
    site_duals[k] = gain.low;
    sums[k] += cell.probability * working * gain.value;
  }
}

engine::Cut Cells::cut(std::span<const Index> candidates) const {
  const Instance& instance = table_->instance();
  std::vector<Index> columns(instance.capacities.size(), none);
  for (Index column = 0; column < table_->sites().size(); ++column)
    columns[table_->sites()[column]] = column;
  const std::size_t parts = std::min(
      {1 + size() * candidates.size() * instance.customers() / pairs_per_part, size(), most_parts});
  std::vector<std::vector<double>> sums(parts, std::vector<double>(candidates.size() + 1));
  for_each(parts, [&](std::size_t part, CellWorker& /*worker*/) {
    std::vector<double> site_duals(candidates.size());
    for (std::size_t k = part; k < size(); k += parts)
      add_cut(cells_[k], candidates, columns, site_duals, sums[part]);
  });
  const auto total = [&](std::size_t k) {
    double sum = 0;
    for (const std::vector<double>& part : sums) sum += part[k];
    return sum;
  };
  engine::Cut cut{.constant = total(candidates.size()) * (1 - tolerance::long_sum_rounding)};
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    if (total(k) > 0) cut.terms.push_back({candidates[k], total(k)});
  }
  return cut;
}

}  // namespace withstand::capacitated
