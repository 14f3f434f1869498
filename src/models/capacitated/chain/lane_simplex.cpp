#include "models/capacitated/chain/lane_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/cancel.hpp"
#include "support/random.hpp"
#include "withstand/error.hpp"

namespace withstand::capacitated {
namespace {

using engine::none;

constexpr double least_rate = 1e-9;          ///< A slower breakpoint is not pivoted on.
constexpr double inverse_noise = 1e-13;      ///< A smaller entry of the inverse counts as 0.
constexpr std::size_t pivots_per_row = 30;   ///< Then it may be cycling, and chooses at random.
constexpr std::size_t patience_factor = 20;  ///< So many times as many, and it starts again.
constexpr int most_starts = 5;               ///< Each from the last duals, with a new inverse.
constexpr int most_corrections = 8;          ///< Of the values, in one start.
constexpr std::size_t pivots_between_stops = 16;

}  // namespace

void LaneSimplex::begin(const Lanes& given, std::size_t rows) {
  lanes_ = &given;
  width_ = given.width;
  rows_ = rows;
  columns_.clear();
  entries_.clear();
  starters_.clear();
  targets_.assign(rows, 0);
  duals_.assign(rows, 0);
}

engine::Index LaneSimplex::add_column(double cost, double lower, double upper,
                                      std::span<const lp::Term> entries) {
  columns_.push_back({cost, lower, upper, entries_.size(), entries_.size() + entries.size()});
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  return columns_.size() - 1;
}

void LaneSimplex::start_with(Index row, Index column) {
  double entry = 0;
  for_each_entry({none, column}, [&](Index at, double value) { entry += at == row ? value : 0; });
  duals_[row] += reduced_cost(columns_[column]) / entry;
  starters_.emplace_back(row, column);
}

double LaneSimplex::price(std::size_t customer, std::size_t column) const {
  const std::size_t lane = customer * width_ + column;
  return lanes_->costs[lane] - lane_duals_[lanes_->products[customer] * width_ + column] -
         lanes_->near[lane] * duals_[lanes_->first_group_row + lanes_->groups[customer]];
}

inline double LaneSimplex::reduced_cost(const Column& column) const {
  double cost = column.cost;
  for (std::size_t k = column.first; k < column.end; ++k)
    cost -= duals_[entries_[k].index] * entries_[k].value;
  return cost;
}

std::pair<double, double> LaneSimplex::bounds_of(Variable variable) const {
  if (variable.is_lane()) return {0, limit(variable.customer, variable.column)};
  if (variable.column == none) return {0, 0};
  return {columns_[variable.column].lower, columns_[variable.column].upper};
}

template <class Visit>
void LaneSimplex::for_each_entry(Variable variable, Visit visit) const {
  const auto [customer, column] = variable;
  if (!variable.is_lane()) {
    for (std::size_t k = columns_[column].first; k < columns_[column].end; ++k)
      visit(entries_[k].index, entries_[k].value);
    return;
  }
  for (const Index row : lanes_->rows[lanes_->products[customer] * width_ + column]) visit(row, 1);
  if (lanes_->near[customer * width_ + column] != 0)
    visit(lanes_->first_group_row + lanes_->groups[customer], 1);
}

inline void LaneSimplex::carry(Index customer, Index column, double flow) {
  for_each_entry({customer, column}, [&](Index row, double /*one*/) { changes_[row] += flow; });
}

/// The cheapest lanes first, each up to its limit.
void LaneSimplex::fill(Index customer) {
  std::int8_t* const sides = &sides_[customer * width_];
  const double* const costs = &lanes_->costs[customer * width_];
  for (std::size_t j = 0; j < width_; ++j)
    sides[j] = shares_[j] > 0 && costs[j] < infinity ? at_lower : no_side;
  for (double left = lanes_->demands[customer];;) {
    auto best = static_cast<Index>(width_ - 1);
    double least = infinity;
    for (Index j = 0; j < width_; ++j) {
      const double own = sides[j] == at_lower ? price(customer, j) : infinity;
      best = own < least ? j : best;
      least = std::min(least, own);
    }
    const double flow = std::min(left, limit(customer, best));
    carry(customer, best, flow);
    sides[best] = flow < left ? at_upper : no_side;
    keys_[customer] = best;
    key_flows_[customer] = flow;
    if (!(flow < left)) return;
    left -= flow;
  }
}

void LaneSimplex::refill(Index customer) {
  carry(customer, keys_[customer], -key_flows_[customer]);
  for (Index j = 0; j < width_; ++j) {
    if (sides_[customer * width_ + j] == at_upper) carry(customer, j, -limit(customer, j));
  }
  fill(customer);
}

void LaneSimplex::update_values() {
  for (std::size_t row = 1; row < rows_; ++row) {
    const double change = std::exchange(changes_[row], 0);
    for (std::size_t q = 1; change != 0 && q < rows_; ++q)
      values_[q] -= inverse_[q * rows_ + row] * change;
  }
}

void LaneSimplex::sum_basic_flows() {
  for (const Variable& basic : basis_) {
    if (basic.is_lane()) basic_flows_[basic.customer] = 0;
  }
  for (std::size_t q = 1; q < rows_; ++q) {
    if (basis_[q].is_lane()) basic_flows_[basis_[q].customer] += values_[q];
  }
}

/// Iterative refinement. Returns by how much the rows were missed before it.
double LaneSimplex::correct_values() {
  sum_basic_flows();
  for (std::size_t q = 1; q < rows_; ++q) {
    const Variable basic = basis_[q];
    if (basic.column == none) changes_[q] += values_[q];
    if (basic.column != none && !basic.is_lane()) columns_[basic.column].value = values_[q];
  }
  for_each_flow([&](Index customer, Index column, double flow) { carry(customer, column, flow); });
  for (Index k = 0; k < columns_.size(); ++k) {
    const double value = columns_[k].value;
    if (value == 0) continue;
    for_each_entry({none, k}, [&](Index row, double entry) { changes_[row] += entry * value; });
  }
  double worst = 0;
  for (std::size_t row = 1; row < rows_; ++row) {
    changes_[row] -= targets_[row];
    worst = std::max(worst, std::abs(changes_[row]));
  }
  if (worst > tolerance_) update_values();
  std::ranges::fill(changes_, 0);
  return worst;
}

void LaneSimplex::start() {
  const std::size_t customers = lanes_->demands.size();
  sides_.resize(customers * width_);
  keys_.resize(customers);
  key_flows_.resize(customers);
  basic_flows_.assign(customers, 0);
  basic_lanes_.assign(customers, 0);
  basis_.assign(rows_, {});
  norms_.assign(rows_, 1);
  direction_.resize(rows_);
  inverse_.assign(rows_ * rows_, 0);
  for (std::size_t q = 1; q < rows_; ++q) inverse_[q * rows_ + q] = 1;
  changes_.assign(rows_, 0);
  values_ = targets_;
  price_rows(0, 0);

  for (Column& column : columns_) {
    column.side = reduced_cost(column) < 0 ? at_upper : at_lower;
    column.value = column.side == at_upper ? column.upper : column.lower;
    if (!(column.lower < column.upper)) column.side = no_side;
  }
  for (const auto& [row, column] : std::exchange(starters_, {})) {
    columns_[column].side = no_side;
    columns_[column].value = 0;
    find_direction({none, column});
    exchange(row, {none, column});
  }
  for (Index k = 0; k < columns_.size(); ++k) {
    const double value = columns_[k].value;
    if (value == 0) continue;
    for_each_entry({none, k}, [&](Index row, double entry) { changes_[row] += entry * value; });
  }
  for (Index customer = 0; customer < customers; ++customer) fill(customer);
  for (std::size_t row = 1; row < rows_; ++row) changes_[row] -= std::exchange(values_[row], 0);
  update_values();
}

/// Dual steepest edge. A key that is chosen first changes places with a basic lane of its customer.
engine::Index LaneSimplex::choose_leaving(bool at_random) {
  sum_basic_flows();
  Index best = none;
  bool is_key = false;
  double best_score = 0;
  for (Index q = 1; q < rows_; ++q) {
    const auto offer = [&](double excess, bool of_key) {
      if (!(excess > tolerance_)) return;
      const double score =
          at_random ? 1.0 + scrambled(pivots_ * rows_ + q) % rows_ : excess * excess / norms_[q];
      if (!(score > best_score)) return;
      best = q;
      is_key = of_key;
      best_score = score;
    };
    const auto [lower, upper] = bounds_of(basis_[q]);
    offer(std::max(lower - values_[q], values_[q] - upper), false);
    if (!basis_[q].is_lane()) continue;
    const Index customer = basis_[q].customer;
    const double flow = key_flows_[customer] - basic_flows_[customer];
    offer(std::max(-flow, flow - limit(customer, keys_[customer])), true);
  }
  if (is_key) swap_key(best);
  return best;
}

void LaneSimplex::swap_key(Index position) {
  const Index customer = basis_[position].customer;
  double* const own = &inverse_[position * rows_];
  for (std::size_t q = 1; q < rows_; ++q) {
    if (q == position || basis_[q].customer != customer) continue;
    for (std::size_t row = 1; row < rows_; ++row) own[row] += inverse_[q * rows_ + row];
  }
  for (std::size_t row = 1; row < rows_; ++row) own[row] = -own[row];
  values_[position] = key_flows_[customer] - basic_flows_[customer];
  std::swap(keys_[customer], basis_[position].column);
}

/// Reduced costs grow along the edge by these slopes, times their entries.
void LaneSimplex::price_rows(Index position, double sign) {
  slopes_.resize(rows_);
  for (std::size_t row = 0; row < rows_; ++row) {
    const double entry = inverse_[position * rows_ + row];
    slopes_[row] = std::abs(entry) > inverse_noise ? sign * entry : 0;
  }
  const std::size_t count = lanes_->rows.size();
  lane_duals_.resize(count);
  lane_slopes_.resize(count);
  sloped_.resize(count / width_);
  for (std::size_t product = 0; product < sloped_.size(); ++product) {
    sloped_[product].clear();
    for (Index j = 0; j < width_; ++j) {
      const std::size_t k = product * width_ + j;
      const auto [first, second] = lanes_->rows[k];
      lane_duals_[k] = duals_[first] + duals_[second];
      lane_slopes_[k] = slopes_[first] + slopes_[second];
      if (lane_slopes_[k] != 0 && shares_[j] > 0) sloped_[product].push_back(j);
    }
  }
}

/// Its first, if it has any.
void LaneSimplex::add_breakpoint_of(Index customer, double from) {
  const std::size_t product = lanes_->products[customer];
  const double* const slopes = &lane_slopes_[product * width_];
  const Index group_row = lanes_->first_group_row + lanes_->groups[customer];
  const double near_slope = slopes_[group_row];
  const Index key = keys_[customer];
  const std::vector<Index>& columns =
      slopes[key] != 0 || near_slope != 0 ? all_columns_ : sloped_[product];
  if (columns.empty()) return;
  const std::int8_t* const sides = &sides_[customer * width_];
  const char* const near = &lanes_->near[customer * width_];
  const double key_slope = slopes[key] + near[key] * near_slope;
  const double key_price = price(customer, key);
  // The least quotient is found without dividing.
  double best_margin = 1;
  double best_rate = 0;
  Index best = none;
  for (const Index j : columns) {
    const double rate = sides[j] * (key_slope - slopes[j] - near[j] * near_slope);
    if (!(rate > least_rate)) continue;
    const double margin = sides[j] * (price(customer, j) - key_price);
    if (margin * best_rate >= best_margin * rate) continue;
    best_margin = margin;
    best_rate = rate;
    best = j;
  }
  if (best == none) return;
  breakpoints_.push_back({std::max(best_margin / best_rate, from), best_rate, {customer, best}});
}

/// Moves the variable to its other bound, or makes it the key, unless that would mend all of the
/// `excess`.
bool LaneSimplex::pass(const Breakpoint& point, double& excess) {
  const auto [customer, column] = point.variable;
  const auto [lower, upper] = bounds_of(point.variable);
  std::int8_t& side =
      point.variable.is_lane() ? sides_[customer * width_ + column] : columns_[column].side;
  double amount = upper - lower;
  bool becomes_key = false;
  if (point.variable.is_lane() && basic_lanes_[customer] == 0) {
    const double flow = key_flows_[customer];
    const double key_room = side == at_lower ? flow : limit(customer, keys_[customer]) - flow;
    becomes_key = key_room < amount;
    amount = std::min(amount, key_room);
  }
  if (excess - amount * point.rate <= tolerance_) return false;
  excess -= amount * point.rate;
  const double change = side * amount;
  for_each_entry(point.variable, [&](Index row, double entry) { changes_[row] += entry * change; });
  if (!point.variable.is_lane()) {
    columns_[column].value = side == at_lower ? upper : lower;
  } else {
    carry(customer, keys_[customer], -change);
    key_flows_[customer] -= change;
  }
  if (!becomes_key) {
    side = side == at_lower ? at_upper : at_lower;
    return true;
  }
  key_flows_[customer] = (side == at_upper ? upper : 0) + change;
  sides_[customer * width_ + std::exchange(keys_[customer], column)] = std::exchange(side, no_side);
  return true;
}

/// Returns the breakpoint at which the dual objective stops rising. Without a variable if none.
LaneSimplex::Breakpoint LaneSimplex::search_edge(double excess) {
  breakpoints_.clear();
  for (Index k = 0; k < columns_.size(); ++k) {
    const Column& column = columns_[k];
    if (column.side == no_side) continue;
    double rate = 0;
    for (std::size_t e = column.first; e < column.end; ++e)
      rate -= slopes_[entries_[e].index] * entries_[e].value;
    rate *= column.side;
    if (!(rate > least_rate)) continue;
    breakpoints_.push_back(
        {std::max(column.side * reduced_cost(column) / rate, 0.0), rate, {none, k}});
  }
  for (Index customer = 0; customer < keys_.size(); ++customer) add_breakpoint_of(customer, 0);

  const auto is_later = [](const Breakpoint& a, const Breakpoint& b) { return a.step > b.step; };
  if (breakpoints_.empty()) return {};
  // Many steps end at their first breakpoint, which needs no heap.
  std::ranges::iter_swap(std::ranges::max_element(breakpoints_, is_later), breakpoints_.end() - 1);
  for (bool is_heap = false;; is_heap = true) {
    const Breakpoint point = breakpoints_.back();
    breakpoints_.pop_back();
    if (!pass(point, excess)) return point;
    if (!is_heap) std::ranges::make_heap(breakpoints_, is_later);
    const std::size_t count = breakpoints_.size();
    if (point.variable.is_lane()) add_breakpoint_of(point.variable.customer, point.step);
    if (breakpoints_.empty()) return {};
    if (breakpoints_.size() > count) std::ranges::push_heap(breakpoints_, is_later);
    std::ranges::pop_heap(breakpoints_, is_later);
  }
}

void LaneSimplex::find_direction(Variable entering) {
  std::ranges::fill(direction_, 0);
  const auto add = [&](Variable variable, double sign) {
    for_each_entry(variable, [&](Index row, double entry) {
      for (std::size_t q = 1; row > 0 && q < rows_; ++q)
        direction_[q] += inverse_[q * rows_ + row] * sign * entry;
    });
  };
  add(entering, 1);
  if (entering.is_lane()) add({entering.customer, keys_[entering.customer]}, -1);
}

void LaneSimplex::exchange(Index position, Variable entering) {
  double* const own = &inverse_[position * rows_];
  const double scale = 1 / direction_[position];
  for (std::size_t row = 0; row < rows_; ++row) own[row] *= scale;
  for (std::size_t q = 1; q < rows_; ++q) {
    if (!(std::abs(direction_[q]) > inverse_noise)) continue;
    double* const other = &inverse_[q * rows_];
    const double factor = q == position ? 0 : direction_[q];
    for (std::size_t row = 0; row < rows_; ++row) other[row] -= factor * own[row];
    norms_[q] = std::transform_reduce(other, other + rows_, other, 0.0);
  }
  basis_[position] = entering;
}

void LaneSimplex::pivot(Index position, Variable entering, bool to_upper) {
  const Variable leaving = basis_[position];
  const auto [lower, upper] = bounds_of(leaving);
  find_direction(entering);
  const double step = (values_[position] - (to_upper ? upper : lower)) / direction_[position];
  for (std::size_t q = 1; q < rows_; ++q) values_[q] -= step * direction_[q];

  if (entering.is_lane()) {
    std::int8_t& side = sides_[entering.customer * width_ + entering.column];
    const double flow = std::exchange(side, no_side) == at_upper ? bounds_of(entering).second : 0;
    key_flows_[entering.customer] += flow;
    ++basic_lanes_[entering.customer];
    values_[position] = flow + step;
  } else {
    columns_[entering.column].side = no_side;
    values_[position] = columns_[entering.column].value + step;
  }
  exchange(position, entering);

  const std::int8_t side = !(lower < upper) ? no_side : to_upper ? at_upper : at_lower;
  if (leaving.is_lane()) {
    const Index customer = leaving.customer;
    sides_[customer * width_ + leaving.column] = side;
    key_flows_[customer] -= to_upper ? upper : 0;
    basic_flows_[customer] = 0;
    const double flow = key_flows_[customer];
    if (--basic_lanes_[customer] > 0) return;
    if (flow >= -tolerance_ && flow <= limit(customer, keys_[customer]) + tolerance_) return;
    price_rows(0, 0);
    refill(customer);
    update_values();
  } else if (leaving.column != none) {
    columns_[leaving.column].side = side;
    columns_[leaving.column].value = to_upper ? upper : lower;
  }
}

/// Whether it has reached the optimum.
bool LaneSimplex::iterate() {
  const std::size_t usual = pivots_per_row * rows_ + keys_.size();
  const std::size_t first = pivots_;
  for (int corrections = 0; corrections < most_corrections; ++pivots_) {
    if (pivots_ - first > patience_factor * usual) return false;
    if (pivots_ % pivots_between_stops == pivots_between_stops - 1) cancel_point();
    const Index position = choose_leaving(pivots_ - first > usual);
    if (position == none) {
      if (correct_values() <= tolerance_) return true;
      ++corrections;
      continue;
    }
    const auto [lower, upper] = bounds_of(basis_[position]);
    const bool to_upper = values_[position] > upper;
    price_rows(position, to_upper ? -1 : 1);
    const Breakpoint end =
        search_edge(to_upper ? values_[position] - upper : lower - values_[position]);
    if (end.variable.column == none) return false;
    for (std::size_t row = 1; row < rows_; ++row) duals_[row] -= end.step * slopes_[row];
    update_values();
    pivot(position, end.variable, to_upper);
  }
  return false;
}

void LaneSimplex::solve(std::span<const double> shares, double tolerance) {
  tolerance_ = tolerance;
  pivots_ = 0;
  // A lane that can take all of a demand needs no limit, and has simpler duals without one.
  shares_.assign(shares.begin(), shares.end());
  for (double& share : shares_) share = share >= 1 ? 2 : share;
  all_columns_.clear();
  for (Index j = 0; j < width_; ++j) {
    if (shares_[j] > 0) all_columns_.push_back(j);
  }
  for (int starts = 0; starts < most_starts; ++starts) {
    start();
    if (!iterate()) continue;
    price_rows(0, 0);
    return;
  }
  throw Error(
      "internal error: the flows of an outcome could not be found; the costs or the demands may "
      "span too many orders of magnitude");
}

}  // namespace withstand::capacitated
