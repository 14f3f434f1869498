#include "engine/master/compact/descent.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "engine/tuning.hpp"

namespace withstand::engine::compact {

void Descent::list_edges() {
  const Matrix& matrix = *basis_.matrix;
  edges_.clear();
  lengths_.resize(basis_.x.size(), 1);
  for (Index column = 0; column < basis_.x.size(); ++column) {
    const double slope = basis_.reduced_costs[column];
    const double room = basis_.x[column] - (slope > 0 ? basis_.lower : basis_.upper)[column];
    if (room * slope > 0 && std::abs(slope) > tolerance_ &&
        basis_.column_position[column] == none) {
      edges_.push_back({{column, false}, slope, slope * slope / lengths_[column]});
    }
  }
  const std::size_t size = basis_.tight.size();
  tight_lengths_.assign(size, 0);
  for (std::size_t b = 0; b < size; ++b) add_squares(tight_lengths_, basis_.inverse[b]);
  for (std::size_t t = 0; t < size; ++t) {
    for (const Index row : {basis_.tight[t], basis_.keys[matrix.groups[basis_.tight[t]]]}) {
      const double slope = basis_.duals[row];
      const double merit = slope * slope / tight_lengths_[t];
      if (slope < 0 && (merit > tolerance_ * tolerance_ || slope < -tolerance_)) {
        edges_.push_back({{row, true}, slope, merit});
      }
    }
  }
}

/// Sets direction_, and returns the edge's squared length.
double Descent::trace_column(Index column) {
  const Line& line = basis_.matrix->columns[column];
  line.add_to(change_, 1);
  basis_.follow(change_, direction_);
  line.add_to(change_, -1);
  return 1 + squared_length(direction_);
}

// Steepest edge, with the lengths of columns brought up to date only for the likely winners.
bool Descent::choose_edge() {
  list_edges();
  change_.assign(basis_.surplus.size(), 0);
  const Edge* best = nullptr;
  for (int look = 0; look < tuning::simplex::edges_measured && !edges_.empty(); ++look) {
    Edge& next = *std::ranges::max_element(edges_, {}, &Edge::merit);
    if (&next == best) break;
    if (!next.variable.is_row) {
      const Index column = next.variable.index;
      lengths_[column] = trace_column(column);
      next.merit = next.slope * next.slope / lengths_[column];
    }
    if (best == nullptr || next.merit > best->merit) best = &next;
  }
  if (best != nullptr) edge_ = *best;
  return best != nullptr;
}

void Descent::trace_edge() {
  const auto [index, is_row] = edge_.variable;
  sign_ = edge_.slope < 0 ? 1 : -1;
  if (is_row && basis_.row_position[index] == none) basis_.make_tight(index);
  basis_.trace(edge_.variable, direction_, change_);
  if (sign_ < 0) std::ranges::transform(change_, change_.begin(), std::negate());
}

/// Sets `step` to where the first column meets a bound.
Variable Descent::nearest_bound(double& step) const {
  const double least_rate =
      tuning::simplex::least_column_rate * std::sqrt(squared_length(direction_));
  Variable nearest;
  step = infinity;
  const auto consider = [&](Index column, double rate) {
    const double room = (rate > 0 ? basis_.upper : basis_.lower)[column] - basis_.x[column];
    const double reach = std::max(room / rate, 0.0);
    if (reach < step) nearest = {column, false};
    step = std::min(step, reach);
  };
  if (!edge_.variable.is_row) consider(edge_.variable.index, sign_);
  for (std::size_t b = 0; b < direction_.size(); ++b) {
    if (std::abs(direction_[b]) > least_rate) consider(basis_.basic[b], sign_ * direction_[b]);
  }
  return nearest;
}

/// The long-step ratio test. Changes keys along the edge, up to `step`. If the objective stops
/// falling sooner, shortens `step` and returns the row that has caught up with its key there.
Index Descent::cross_rows(double& step) {
  const Matrix& matrix = *basis_.matrix;
  const auto closing = [&](Index row) {
    return change_[basis_.keys[matrix.groups[row]]] - change_[row];
  };
  const double least_rate =
      tuning::simplex::least_row_rate *
          std::sqrt(squared_length(direction_) + tuning::simplex::least_squared_length) +
      (edge_.variable.is_row ? 0 : tuning::simplex::least_row_rate);
  crossings_.resize(change_.size() + 1);
  std::size_t count = 0;
  const double longest = step;
  key_lines_.resize(basis_.keys.size());
  for (std::size_t group = 0; group < key_lines_.size(); ++group) {
    key_lines_[group] = {basis_.surplus[basis_.keys[group]], change_[basis_.keys[group]]};
  }
  const std::span<const Index> groups = matrix.groups;
  const std::span<const double> surplus = basis_.surplus;
  const std::span<const double> change = change_;
  const std::span<const std::pair<double, double>> key_lines = key_lines_;
  const std::span<Crossing> crossings = crossings_;
  for (Index row = 0; row < groups.size(); ++row) {
    const auto [key_surplus, key_change] = key_lines[groups[row]];
    const double rate = key_change - change[row];
    crossings[count].row = row;
    count += static_cast<std::size_t>(rate > least_rate) &
             static_cast<std::size_t>(surplus[row] - key_surplus < longest * rate);
  }
  const auto heap = [&] { return std::span(crossings_).first(count); };
  for (Crossing& crossing : heap())
    crossing.step = basis_.slack(crossing.row) / closing(crossing.row);
  std::ranges::make_heap(heap(), std::greater(), &Crossing::step);
  double slope = -std::abs(edge_.slope);
  while (count > 0) {
    std::ranges::pop_heap(heap(), std::greater(), &Crossing::step);
    const auto [listed, row] = crossings_[--count];
    const double rate = closing(row);
    if (rate <= least_rate || basis_.row_position[row] != none) continue;
    // If its group has a new key, it crosses that one later.
    const double reach = basis_.slack(row) / rate;
    if (reach >= step) continue;
    if (reach > listed) {
      crossings_[count++] = {reach, row};
      std::ranges::push_heap(heap(), std::greater(), &Crossing::step);
      continue;
    }
    slope += matrix.theta_costs[matrix.groups[row]] * rate;
    if (slope >= -tuning::simplex::flat_slope * std::abs(edge_.slope)) {
      step = std::max(reach, 0.0);
      return row;
    }
    basis_.set_key(row);
  }
  return none;
}

bool Descent::step() {
  const Matrix& matrix = *basis_.matrix;
  basis_.compute_duals();
  if (!choose_edge()) return false;
  trace_edge();
  tight_keys_.clear();
  for (const Index row : basis_.tight)
    tight_keys_.emplace_back(row, basis_.keys[matrix.groups[row]]);

  double step = 0;
  Variable leaving = nearest_bound(step);
  if (const Index row = cross_rows(step); row != none) leaving = {row, true};
  if (leaving.index == none) {  // the inverse is nonsense
    basis_.clear();
    basis_.refresh();
    return true;
  }
  add_multiple(basis_.surplus, step, change_);
  for (std::size_t b = 0; b < direction_.size(); ++b) {
    basis_.x[basis_.basic[b]] += sign_ * step * direction_[b];
  }
  if (!edge_.variable.is_row) basis_.x[edge_.variable.index] += sign_ * step;

  if (leaving.is_row) {
    const double rate = change_[leaving.index] - change_[basis_.keys[matrix.groups[leaving.index]]];
    basis_.exchange(leaving, edge_.variable, sign_ * rate, direction_);
  } else {
    basis_.x[leaving.index] = std::round(basis_.x[leaving.index]);
    const Index position = basis_.column_position[leaving.index];
    if (position != none)
      basis_.exchange(leaving, edge_.variable, direction_[position], direction_);
  }
  for (const auto& [row, key] : tight_keys_) {
    if (basis_.keys[matrix.groups[row]] != key && basis_.row_position[row] != none) {
      basis_.release(basis_.row_position[row]);
    }
  }
  return true;
}

}  // namespace withstand::engine::compact
