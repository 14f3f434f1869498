#include "engine/master/compact/basis.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/tuning.hpp"

namespace withstand::engine::compact {
namespace {

void remove_at(Index position, std::vector<Index>& members, std::vector<Index>& position_of) {
  position_of[members.back()] = position;
  position_of[members[position]] = none;
  members[position] = members.back();
  members.pop_back();
}

}  // namespace

Basis::Basis(const Matrix& program) : matrix(&program), keys(program.theta_costs.size()) {
  std::iota(keys.begin(), keys.end(), 0);
  grow();
}

void Basis::grow() {
  row_position.resize(matrix->rows.size(), none);
  for (auto* values : {&surplus, &duals}) values->resize(Line::padded(matrix->rows.size()), 0);
  column_position.resize(matrix->columns.size(), none);
  for (auto* values : {&x, &lower, &upper}) values->resize(matrix->columns.size(), 0);
}

void Basis::renumber_rows(std::span<const Index> new_index) {
  renumber(row_position, new_index);
  for (auto* values : {&surplus, &duals}) renumber(*values, new_index);
  for (Index& row : keys) row = new_index[row];
  for (Index& row : tight) row = new_index[row];
  grow();
}

void Basis::clear() {
  for (const Index row : tight) row_position[row] = none;
  for (const Index column : basic) column_position[column] = none;
  tight.clear();
  basic.clear();
  inverse.reset(0);
  updates_ = 0;
}

template <class Visit>
void Basis::visit_equation(Index row, Visit visit) const {
  for (const Index side : {row, keys[matrix->groups[row]]}) {
    const double sign = side == row ? 1 : -1;
    matrix->rows[side].for_each([&](Index column, double weight) {
      if (column_position[column] != none) visit(column_position[column], sign * weight);
    });
  }
}

bool Basis::invert() {
  inverse.reset(tight.size());
  for (std::size_t t = 0; t < tight.size(); ++t) {
    visit_equation(tight[t], [&](Index b, double weight) { inverse[t][b] += weight; });
  }
  updates_ = 0;
  return inverse.invert();
}

void Basis::measure(std::span<const double> point, std::vector<double>& out) const {
  out.assign(Line::padded(matrix->rows.size()), 0);
  add_multiple(out, -1, matrix->constants);
  for (std::size_t column = 0; column < point.size(); ++column) {
    if (point[column] != 0) matrix->columns[column].add_to(out, point[column]);
  }
}

void Basis::renew_inverse() {
  if (updates_ > tuning::simplex::updates_between_inversions && !invert()) clear();
}

void Basis::refresh() {
  renew_inverse();
  for (std::size_t column = 0; column < x.size(); ++column) {
    const double within = std::clamp(x[column], lower[column], upper[column]);
    if (std::abs(within - std::exchange(x[column], within)) > tuning::simplex::most_drift) clear();
  }
  measure(x, surplus);
  const auto apart = [&](Index row) {
    return std::abs(slack(row)) >
           tuning::simplex::most_tight_slack * (1 + std::abs(matrix->constants[row]));
  };
  for (Index row = 0; row < row_position.size(); ++row) {
    if (row_position[row] == none && slack(row) < 0 && apart(row)) keys[matrix->groups[row]] = row;
  }
  for (Index t = tight.size(); t-- > 0;) {
    if (apart(tight[t])) {
      const Index row = tight[t];
      release(t);
      if (slack(row) < 0) return clear(), refresh();
    }
  }
  compute_gradient();
}

void Basis::compute_gradient() {
  gradient_ = matrix->costs;
  gradient_.resize(Line::padded(x.size()));
  for (std::size_t group = 0; group < keys.size(); ++group) {
    matrix->rows[keys[group]].add_to(gradient_, -matrix->theta_costs[group]);
  }
}

void Basis::follow(std::span<const double> change, std::vector<double>& out) const {
  out.assign(basic.size(), 0);
  for (std::size_t t = 0; t < tight.size(); ++t) {
    const double opened = change[tight[t]] - change[keys[matrix->groups[tight[t]]]];
    if (opened == 0) continue;
    for (std::size_t b = 0; b < basic.size(); ++b) out[b] -= inverse[b][t] * opened;
  }
}

void Basis::compute_duals() {
  by_tight_.assign(tight.size(), 0);
  for (std::size_t b = 0; b < basic.size(); ++b) {
    add_multiple(by_tight_, gradient_[basic[b]], inverse[b]);
  }
  reduced_costs = gradient_;
  subtract_equations(by_tight_, reduced_costs, duals);
  for (const Index row : tight) {
    duals[keys[matrix->groups[row]]] = matrix->theta_costs[matrix->groups[row]];
  }
  for (std::size_t t = 0; t < tight.size(); ++t) {
    duals[tight[t]] = by_tight_[t];
    duals[keys[matrix->groups[tight[t]]]] -= by_tight_[t];
  }
}

void Basis::subtract_equations(std::span<const double> factors, std::span<double> from,
                               std::span<double> by_row) const {
  for (const Index row : tight) by_row[keys[matrix->groups[row]]] = 0;
  for (std::size_t t = 0; t < tight.size(); ++t) {
    if (factors[t] == 0) continue;
    matrix->rows[tight[t]].add_to(from, -factors[t]);
    by_row[keys[matrix->groups[tight[t]]]] += factors[t];
  }
  for (const Index row : tight) {
    const Index key = keys[matrix->groups[row]];
    if (by_row[key] != 0) matrix->rows[key].add_to(from, std::exchange(by_row[key], 0));
  }
}

void Basis::row_of(Variable variable, std::vector<double>& out) {
  by_basic_.assign(basic.size(), 0);
  if (variable.is_row) {
    visit_equation(variable.index, [&](Index b, double weight) { by_basic_[b] += weight; });
  } else {
    by_basic_[column_position[variable.index]] = 1;
  }
  out.assign(tight.size(), 0);
  for (std::size_t b = 0; b < basic.size(); ++b) {
    if (by_basic_[b] != 0) add_multiple(out, by_basic_[b], inverse[b]);
  }
}

void Basis::trace(Variable entering, std::vector<double>& direction,
                  std::vector<double>& change) const {
  change.assign(surplus.size(), 0);
  if (entering.is_row) {
    direction.resize(basic.size());
    for (std::size_t b = 0; b < basic.size(); ++b) {
      direction[b] = inverse[b][row_position[entering.index]];
    }
  } else {
    matrix->columns[entering.index].add_to(change, 1);
    follow(change, direction);
  }
  const double noise = tuning::simplex::direction_noise * std::sqrt(squared_length(direction));
  for (std::size_t b = 0; b < basic.size(); ++b) {
    if (std::abs(direction[b]) <= noise) {
      direction[b] = 0;
    } else {
      matrix->columns[basic[b]].add_to(change, direction[b]);
    }
  }
}

void Basis::make_tight(Index key) {
  const auto mate =
      std::ranges::find(tight, matrix->groups[key], [&](Index row) { return matrix->groups[row]; });
  swap_with_key(mate - tight.begin());
}

void Basis::set_key(Index row) {
  const Index group = matrix->groups[row];
  matrix->rows[keys[group]].add_to(gradient_, matrix->theta_costs[group]);
  matrix->rows[row].add_to(gradient_, -matrix->theta_costs[group]);
  keys[group] = row;
}

void Basis::swap_with_key(Index position) {
  const Index row = tight[position];
  const Index group = matrix->groups[row];
  for (std::size_t t = 0; t < tight.size(); ++t) {
    if (t == position || matrix->groups[tight[t]] != group) continue;
    for (std::size_t b = 0; b < basic.size(); ++b) inverse[b][position] += inverse[b][t];
  }
  for (std::size_t b = 0; b < basic.size(); ++b) inverse[b][position] *= -1;
  tight[position] = keys[group];
  std::swap(row_position[keys[group]], row_position[row]);
  set_key(row);
}

void Basis::release(Index position) {
  std::vector<double> direction(basic.size());
  for (std::size_t b = 0; b < basic.size(); ++b) direction[b] = inverse[b][position];
  const auto most = std::ranges::max_element(direction, {}, [](double v) { return std::abs(v); });
  exchange({basic[most - direction.begin()], false}, {tight[position], true}, *most, direction);
}

void Basis::exchange(Variable leaving, Variable entering, double pivot,
                     std::vector<double>& direction) {
  row_of(leaving, by_tight_);
  ++updates_;
  inverse.add_product(-1 / pivot, direction, by_tight_);
  if (!entering.is_row) {
    inverse.append_row(-1 / pivot, by_tight_);
    direction.push_back(1);
    column_position[entering.index] = basic.size();
    basic.push_back(entering.index);
  }
  if (leaving.is_row) {
    inverse.append_column(1 / pivot, direction);
    row_position[leaving.index] = tight.size();
    tight.push_back(leaving.index);
  } else {
    inverse.remove_row(column_position[leaving.index]);
    remove_at(column_position[leaving.index], basic, column_position);
  }
  if (entering.is_row) {
    inverse.remove_column(row_position[entering.index]);
    remove_at(row_position[entering.index], tight, row_position);
  }
}

}  // namespace withstand::engine::compact
