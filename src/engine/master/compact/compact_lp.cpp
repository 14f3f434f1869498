#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/master/compact/descent.hpp"
#include "engine/master/compact/dual_simplex.hpp"
#include "engine/master/master_lp.hpp"
#include "engine/tuning.hpp"
#include "support/random.hpp"

namespace withstand::engine {
namespace compact {
namespace {

class CompactLp final : public MasterLp {
 public:
  CompactLp(std::span<const double> theta_costs, double tolerance)
      : matrix_(std::make_shared<Matrix>(theta_costs)),
        basis_(*matrix_),
        descent_(basis_, tolerance / tuning::simplex::slopes_per_tolerance),
        tolerance_(tolerance),
        eased_(theta_costs.size(), 0) {}

  CompactLp(const CompactLp& other)
      : matrix_(other.matrix_),
        basis_(other.basis_),
        descent_(basis_, other.descent_),
        tolerance_(other.tolerance_),
        eased_(other.eased_),
        random_(other.random_),
        only_bounds_changed_(other.only_bounds_changed_) {}

  std::unique_ptr<MasterLp> copy() const override { return std::make_unique<CompactLp>(*this); }

  void add_columns(std::span<const double> costs, const lp::Vectors& columns) override {
    const std::size_t first = matrix_->columns.size();
    own_matrix().add_columns(costs, columns);
    only_bounds_changed_ = false;
    basis_.grow();
    for (int k = 0; k < columns.size(); ++k) {
      set_column_bounds(first + k, columns.lower[k], columns.upper[k]);
    }
  }

  void add_rows(std::span<const Index> groups, const lp::Vectors& rows) override {
    own_matrix().add_rows(groups, rows);
    only_bounds_changed_ = only_bounds_changed_ && rows.size() == 0;
    basis_.grow();
    for (std::size_t row = eased_.size(); row < matrix_->rows.size(); ++row) {
      eased_.push_back(tolerance_ * random_.uniform(tuning::simplex::least_perturbation,
                                                    tuning::simplex::most_perturbation));
      matrix_->constants[row] -= eased_.back();
    }
  }

  void delete_rows(std::span<const int> rows) override {
    std::vector<Index> new_index(matrix_->rows.size(), 0);
    for (const int row : rows) new_index[groups() + row] = none;
    Index kept = 0;
    for (Index& index : new_index) index = index == none ? none : kept++;
    own_matrix().renumber_rows(new_index);
    basis_.renumber_rows(new_index);
    renumber(eased_, new_index);
  }

  void set_column_bounds(Index column, double lower, double upper) override {
    basis_.lower[column] = lower;
    basis_.upper[column] = upper;
  }

  void set_row_bound(Index row, double lower) override {
    const double constant = lower - eased_[groups() + row];
    if (constant != matrix_->constants[groups() + row])
      own_matrix().constants[groups() + row] = constant;
  }

  bool solve(Monitor& monitor, const Limits& limits, Solution& solution) override {
    // A round of cuts goes to the primal method, whose long steps pass many at once.
    solution.stopped_short =
        std::exchange(only_bounds_changed_, true) && raise_duals(monitor, limits);
    if (!solution.stopped_short && !optimise(monitor)) return false;
    read_point(solution);
    read_duals(solution);
    return true;
  }

 private:
  Index groups() const { return matrix_->theta_costs.size(); }

  /// Copies share the matrix until they change it.
  Matrix& own_matrix() {
    if (matrix_.use_count() > 1) matrix_ = std::make_shared<Matrix>(*matrix_);
    basis_.matrix = matrix_.get();
    return *matrix_;
  }

  /// Returns whether it met a limit. Otherwise the primal method confirms or mends where it ends.
  bool raise_duals(Monitor& monitor, const Limits& limits) {
    DualSimplex dual(basis_, tolerance_ / tuning::simplex::slopes_per_tolerance);
    for (std::size_t steps = 0; steps < matrix_->rows.size() + matrix_->columns.size(); ++steps) {
      if (steps % tuning::simplex::steps_between_refreshes == 0 && !dual.start()) break;
      if (basis_.tight.size() > tuning::simplex::largest_basis) break;
      if (steps >= limits.steps || (steps % tuning::simplex::steps_between_cutoff_checks == 0 &&
                                    dual.objective() >= limits.objective)) {
        return true;
      }
      if ((steps + 1) % tuning::simplex::steps_between_stop_checks == 0 && monitor.should_stop())
        return true;
      if (!dual.step()) break;
    }
    return false;
  }

  bool optimise(Monitor& monitor) {
    const std::size_t most_steps =
        tuning::simplex::steps_per_line * (matrix_->rows.size() + matrix_->columns.size()) +
        tuning::simplex::least_steps;
    for (std::size_t steps = 0; steps < most_steps; ++steps) {
      if (steps % tuning::simplex::steps_between_refreshes == 0) basis_.refresh();
      if (basis_.tight.size() > tuning::simplex::largest_basis) return false;
      if ((steps + 1) % tuning::simplex::steps_between_stop_checks == 0 && monitor.should_stop())
        return true;
      if (descent_.step()) continue;
      double error = 0;
      for (const Index column : basis_.basic) error += std::abs(basis_.reduced_costs[column]);
      if (error <= tolerance_ * (tuning::simplex::allowed_dual_error + groups())) return true;
      basis_.clear();
      steps += most_steps / tuning::simplex::most_restarts;
    }
    return false;
  }

  /// The basis's point in the program as it was given.
  void read_point(Solution& solution) const {
    std::vector<double> surplus = basis_.surplus;
    add_multiple(surplus, -1, eased_);
    std::vector<double> correction;
    basis_.follow(surplus, correction);
    solution.x = basis_.x;
    for (std::size_t b = 0; b < correction.size(); ++b)
      solution.x[basis_.basic[b]] += correction[b];
    for (std::size_t k = 0; k < solution.x.size(); ++k) {
      solution.x[k] = std::clamp(solution.x[k], basis_.lower[k], basis_.upper[k]);
    }
    basis_.measure(solution.x, surplus);
    solution.thetas.assign(groups(), 0);
    for (Index row = groups(); row < eased_.size(); ++row) {
      double& theta = solution.thetas[matrix_->groups[row]];
      theta = std::max(theta, eased_[row] - surplus[row]);
    }
  }

  void read_duals(Solution& solution) {
    basis_.compute_duals();
    std::vector<double> duals(matrix_->rows.size(), 0);
    for (Index group = 0; group < groups(); ++group) {
      duals[basis_.keys[group]] = matrix_->theta_costs[group];
    }
    for (const Index row : basis_.tight) {
      duals[row] = basis_.duals[row];
      duals[basis_.keys[matrix_->groups[row]]] -= duals[row];
    }
    solution.duals.assign(duals.begin() + groups(), duals.end());
    solution.slacks.clear();
    for (Index row = groups(); row < matrix_->rows.size(); ++row) {
      solution.slacks.push_back(basis_.row_position[row] == none ? basis_.slack(row) : 0);
    }
  }

  std::shared_ptr<Matrix> matrix_;
  Basis basis_;
  Descent descent_;
  double tolerance_;
  /// Perturbation against degeneracy. By row: a tiny random amount taken off its constant.
  std::vector<double> eased_;
  Random random_{1};
  bool only_bounds_changed_ = false;
};

}  // namespace
}  // namespace compact

std::unique_ptr<MasterLp> make_compact_lp(std::span<const double> theta_costs, double tolerance) {
  return std::make_unique<compact::CompactLp>(theta_costs, tolerance);
}

}  // namespace withstand::engine
