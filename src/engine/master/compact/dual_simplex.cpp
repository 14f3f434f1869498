#include "engine/master/compact/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/tuning.hpp"

namespace withstand::engine::compact {

bool DualSimplex::start() {
  const Matrix& matrix = *basis_.matrix;
  basis_.renew_inverse();
  basis_.compute_gradient();
  basis_.compute_duals();
  const double allowed = tuning::simplex::wrong_sign_allowed * tolerance_;
  for (const Index row : basis_.tight) {
    const Index key = basis_.keys[matrix.groups[row]];
    if (std::min(basis_.duals[row], basis_.duals[key]) < -allowed) return false;
  }
  for (Index column = 0; column < basis_.x.size(); ++column) {
    if (basis_.column_position[column] != none) continue;
    const double slope = basis_.reduced_costs[column];
    double& x = basis_.x[column];
    if (std::abs(slope) > allowed) x = slope > 0 ? 0 : 1;
    x = std::clamp(x, basis_.lower[column], basis_.upper[column]);
  }
  basis_.measure(basis_.x, basis_.surplus);
  basis_.follow(basis_.surplus, direction_);
  for (std::size_t b = 0; b < direction_.size(); ++b) {
    basis_.x[basis_.basic[b]] += direction_[b];
    matrix.columns[basis_.basic[b]].add_to(basis_.surplus, direction_[b]);
  }
  lengths_.resize(matrix.rows.size(), 1);
  by_key_.assign(matrix.rows.size(), 0);
  return true;
}

double DualSimplex::objective() const {
  const Matrix& matrix = *basis_.matrix;
  double sum = std::inner_product(basis_.x.begin(), basis_.x.end(), matrix.costs.begin(), 0.0);
  for (std::size_t group = 0; group < basis_.keys.size(); ++group) {
    sum -= matrix.theta_costs[group] * basis_.surplus[basis_.keys[group]];
  }
  return sum;
}

// Dual steepest edge, with the lengths of rows brought up to date only for the likely winners.
bool DualSimplex::choose_breach() {
  breaches_.clear();
  for (std::size_t b = 0; b < basis_.basic.size(); ++b) {
    const Index column = basis_.basic[b];
    const double x = basis_.x[column];
    const double shortfall = std::clamp(x, basis_.lower[column], basis_.upper[column]) - x;
    if (std::abs(shortfall) <= tuning::simplex::most_drift) continue;
    breaches_.push_back(
        {{column, false}, shortfall, shortfall * shortfall / squared_length(basis_.inverse[b])});
  }
  for (Index row = 0; row < lengths_.size(); ++row) {
    const double slack = basis_.slack(row);
    if (slack < -tuning::simplex::least_row_breach && basis_.row_position[row] == none) {
      breaches_.push_back({{row, true}, -slack, slack * slack / lengths_[row]});
    }
  }
  const Breach* best = nullptr;
  for (int look = 0; look < tuning::simplex::edges_measured && !breaches_.empty(); ++look) {
    Breach& next = *std::ranges::max_element(breaches_, {}, &Breach::merit);
    if (&next == best) break;
    basis_.row_of(next.variable, measured_);
    if (next.variable.is_row) {
      lengths_[next.variable.index] = 1 + squared_length(measured_);
      next.merit = next.shortfall * next.shortfall / lengths_[next.variable.index];
    }
    if (best != nullptr && next.merit <= best->merit) continue;
    best = &next;
    by_tight_.swap(measured_);
  }
  if (best != nullptr) breach_ = *best;
  return best != nullptr;
}

void DualSimplex::list_blockers() {
  const Matrix& matrix = *basis_.matrix;
  const auto [broken, is_row] = breach_.variable;
  const auto key_of = [&](Index row) { return basis_.keys[matrix.groups[row]]; };
  by_column_.assign(basis_.reduced_costs.size(), 0);
  if (is_row) {
    matrix.rows[broken].add_to(by_column_, 1);
    matrix.rows[key_of(broken)].add_to(by_column_, -1);
  }
  basis_.subtract_equations(by_tight_, by_column_, by_key_);

  const double sign = breach_.shortfall > 0 ? 1 : -1;
  blockers_.clear();
  for (Index column = 0; column < basis_.x.size(); ++column) {
    const double rate = sign * by_column_[column];
    const double room = (rate > 0 ? basis_.upper : basis_.lower)[column] - basis_.x[column];
    if (room * rate > 0 && basis_.column_position[column] == none) {
      const double slope = basis_.reduced_costs[column];
      blockers_.push_back({{column, false}, rate > 0 ? slope : -slope, std::abs(rate)});
    }
  }
  // A key gives up what the tight rows of its group gain, and what a broken row of it does.
  for (std::size_t t = 0; t < by_tight_.size(); ++t) {
    by_key_[key_of(basis_.tight[t])] -= sign * by_tight_[t];
  }
  const auto block = [&](Index row, double rate) {
    if (rate > 0) blockers_.push_back({{row, true}, basis_.duals[row], rate});
  };
  if (is_row) {
    const Index key = key_of(broken);
    if (std::ranges::find(basis_.tight, key, key_of) == basis_.tight.end()) {
      basis_.duals[key] = matrix.theta_costs[matrix.groups[key]];
    }
    block(key, 1 + std::exchange(by_key_[key], 0));
  }
  for (std::size_t t = 0; t < by_tight_.size(); ++t) {
    const Index row = basis_.tight[t];
    block(row, sign * by_tight_[t]);
    block(key_of(row), std::exchange(by_key_[key_of(row)], 0));
  }
}

// In two passes (Harris 1973): of the multipliers that reach 0 nearly first, the quickest.
const DualSimplex::Blocker* DualSimplex::ratio_test() const {
  double quickest = 0;
  for (const Blocker& blocker : blockers_) quickest = std::max(quickest, blocker.rate);
  const double least_rate = tuning::simplex::least_dual_rate * quickest;
  double longest = infinity;
  for (const Blocker& blocker : blockers_) {
    const double room = std::max(blocker.value + tolerance_ / 2, 0.0);
    if (blocker.rate > least_rate && room < longest * blocker.rate) longest = room / blocker.rate;
  }
  const Blocker* best = nullptr;
  double best_rate = least_rate;
  for (const Blocker& blocker : blockers_) {
    if (blocker.rate > best_rate && blocker.value <= longest * blocker.rate) {
      best = &blocker;
      best_rate = blocker.rate;
    }
  }
  return best;
}

void DualSimplex::move_duals(double step) {
  const Matrix& matrix = *basis_.matrix;
  const auto [broken, is_row] = breach_.variable;
  add_multiple(basis_.reduced_costs, -step, by_column_);
  for (std::size_t t = 0; t < by_tight_.size(); ++t) {
    basis_.duals[basis_.tight[t]] -= step * by_tight_[t];
    basis_.duals[basis_.keys[matrix.groups[basis_.tight[t]]]] += step * by_tight_[t];
  }
  if (is_row) {
    basis_.duals[broken] = step;
    basis_.duals[basis_.keys[matrix.groups[broken]]] -= step;
  } else {
    basis_.reduced_costs[broken] = step;
  }
}

bool DualSimplex::pivot(Variable entering) {
  const Matrix& matrix = *basis_.matrix;
  const auto group_of = [&](Index row) { return matrix.groups[row]; };
  const auto [broken, is_row] = breach_.variable;
  if (entering.is_row && basis_.row_position[entering.index] == none) {
    if (std::ranges::find(basis_.tight, group_of(entering.index), group_of) == basis_.tight.end()) {
      basis_.set_key(broken);
      return true;
    }
    basis_.make_tight(entering.index);
  }
  basis_.trace(entering, direction_, change_);
  const double rate = is_row ? change_[broken] - change_[basis_.keys[group_of(broken)]]
                             : direction_[basis_.column_position[broken]];
  if (!(std::abs(rate) > tuning::simplex::least_pivot)) return false;
  const double step = breach_.shortfall / rate;
  add_multiple(basis_.surplus, step, change_);
  for (std::size_t b = 0; b < direction_.size(); ++b) {
    basis_.x[basis_.basic[b]] += step * direction_[b];
  }
  if (!entering.is_row) basis_.x[entering.index] += step;
  if (!is_row) basis_.x[broken] = std::round(basis_.x[broken]);
  basis_.exchange(breach_.variable, entering, rate, direction_);
  return true;
}

bool DualSimplex::step() {
  if (!choose_breach()) return false;
  list_blockers();
  const Blocker* const blocker = ratio_test();
  if (blocker == nullptr) return false;
  move_duals(std::copysign(blocker->value / blocker->rate, breach_.shortfall));
  return pivot(blocker->variable);
}

}  // namespace withstand::engine::compact
