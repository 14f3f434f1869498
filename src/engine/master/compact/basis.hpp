#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/master/compact/inverse.hpp"
#include "engine/master/compact/matrix.hpp"

// A working basis with key rows, as in generalised upper bounding (Dantzig and Van Slyke 1967). In
// each group the cut that is highest at x is the key k, and gives θ. Any other that is as high is
// tight, and less its key is an equation in x alone:
//   (μ_t − μ_k) x = α_t − α_k.
// There are as many of those as basic columns, so the basis is as large as x is fractional, however
// many groups and cuts there are.

namespace withstand::engine::compact {

/// A column, or the slack of a row.
struct Variable {
  Index index = none;
  bool is_row = false;
};

/// A point x within its bounds, and a basis there. A column that is not basic may rest anywhere
/// between its bounds.
struct Basis {
  explicit Basis(const Matrix& program);

  /// Takes in rows and columns that the matrix has gained.
  void grow();
  void renumber_rows(std::span<const Index> new_index);
  /// Leaves x where it is, with no row tight.
  void clear();
  /// Computes all else again from x, after any change to the program and against rounding error.
  void refresh();
  /// Two parts of that, which also suit an x beyond its bounds.
  void renew_inverse();
  void compute_gradient();

  double slack(Index row) const { return surplus[row] - surplus[keys[matrix->groups[row]]]; }
  /// Sets `out` to weights * point - constant, by row.
  void measure(std::span<const double> point, std::vector<double>& out) const;
  /// Given in `change` what other columns do to each row's surplus, sets `out` to how the basic
  /// ones must move to keep the tight rows tight.
  void follow(std::span<const double> change, std::vector<double>& out) const;
  /// Sets `duals` and `reduced_costs`.
  void compute_duals();
  /// Takes `factors` times the equations of the tight rows off `from`. Spoils the keys in `by_row`.
  void subtract_equations(std::span<const double> factors, std::span<double> from,
                          std::span<double> by_row) const;
  /// Sets `out` to how a basic column, or the slack of a loose row, moves with each tight row's.
  void row_of(Variable variable, std::vector<double>& out);
  /// Sets how the basic columns, and the rows' surpluses, move as `entering` rises. It is no key.
  void trace(Variable entering, std::vector<double>& direction, std::vector<double>& change) const;

  /// The tight rows of its group must then be released.
  void set_key(Index row);
  /// Lets a key change places with a tight row of its group.
  void make_tight(Index key);
  /// Takes a tight row, and a column with it, out of the basis.
  void release(Index position);
  /// `direction` is how the basic columns move with `entering`, which is no key; it is spoiled.
  /// `pivot` is how `leaving` does.
  void exchange(Variable leaving, Variable entering, double pivot, std::vector<double>& direction);

  const Matrix* matrix;
  /// By group.
  std::vector<Index> keys;
  std::vector<Index> tight, basic;
  Inverse inverse;

  /// By row. The duals are those of the tight rows and their keys only.
  std::vector<Index> row_position;
  std::vector<double> surplus, duals;
  /// By column.
  std::vector<Index> column_position;
  std::vector<double> x, lower, upper, reduced_costs;

 private:
  bool invert();
  void swap_with_key(Index position);
  /// Calls visit(position, weight) for the basic columns of a row, and of its key with -weight.
  template <class Visit>
  void visit_equation(Index row, Visit visit) const;

  /// The objective's slope in each column while the keys stay.
  std::vector<double> gradient_;
  std::vector<double> by_tight_, by_basic_;
  std::size_t updates_ = 0;
};

}  // namespace withstand::engine::compact
