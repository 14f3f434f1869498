#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "lp/program.hpp"
#include "lp/solver_thread.hpp"
#include "support/monitor.hpp"

// The one adapter to HiGHS. It works on one thread, while the caller's waits.

namespace withstand::lp {

/// A linear program that is changed and solved again from its last basis.
class Simplex {
 public:
  explicit Simplex(double tolerance);

  void add_columns(std::span<const double> costs, const Vectors& columns);
  void add_rows(const Vectors& rows);
  /// In rising order. Later ones move up.
  void delete_rows(std::span<const int> rows);
  void set_column_bounds(int column, double lower, double upper);
  void set_row_bounds(int row, double lower, double upper);

  /// Whether it reached the optimum. It gives up when the monitor says stop, once the dual
  /// objective passes `cutoff`, and after so many pivots. The values and duals are filled in any
  /// case.
  bool solve(Monitor& monitor, double cutoff = infinity, std::size_t most_pivots = SIZE_MAX);
  /// The same by an interior point method and a crossover, which beats a start from no basis where
  /// there are many ties.
  bool solve_afresh(Monitor& monitor);
  /// Those of the last solve.
  std::size_t pivots() const { return pivots_; }
  const std::vector<double>& values() const { return values_; }
  const std::vector<double>& duals() const { return duals_; }
  const std::vector<double>& activities() const { return activities_; }

 private:
  /// Made at the next solve, on the solver's thread.
  std::vector<std::function<void(void* highs)>> changes_;
  std::size_t column_count_ = 0;
  std::size_t row_count_ = 0;
  std::size_t pivots_ = 0;
  std::unique_ptr<SolverThread> thread_;
  std::vector<double> values_, duals_, activities_;
};

struct MipOptions {
  double gap = 0;
  /// The cost of some solution, if one is known. It tells which costs matter.
  double known_cost = infinity;
  /// Takes every precaution, at the price of time and a slightly weaker bound.
  bool wary = false;
  /// Called now and then with the bound. Both calls come on the caller's thread.
  std::function<void(double)> on_bound;
  /// Called with the values of each better solution.
  std::function<void(std::span<const double>)> on_solution;
  /// Only cheaper solutions are sought, so the bound holds only up to it.
  double cutoff = infinity;
};

struct MipSolution {
  bool infeasible = false;
  /// Empty if it found none.
  std::vector<double> values;
  double objective = infinity;
  double bound = -infinity;
};

/// Solves a relaxation of the program that HiGHS can handle (conditioning.hpp), so a solution may
/// cost more than its objective. If HiGHS fails, there is neither a solution nor a bound.
MipSolution solve(const Program& program, const MipOptions& options, Monitor& monitor);

}  // namespace withstand::lp
