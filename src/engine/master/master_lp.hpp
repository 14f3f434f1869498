#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "lp/program.hpp"
#include "support/monitor.hpp"

namespace withstand::engine {

/// Minimises cost * x + theta_cost * theta over bounded x and theta >= 0. Each row belongs to a
/// group, and says theta[group] + weights * x >= its lower bound. It is changed and solved again
/// from its last basis.
class MasterLp {
 public:
  struct Solution {
    std::vector<double> x, thetas;
    /// By row.
    std::vector<double> duals, slacks;
    /// It met a limit, so only the duals mean anything.
    bool stopped_short = false;
  };

  /// A solver may stop once its duals prove that objective, or after so many steps.
  struct Limits {
    double objective = infinity;
    std::size_t steps = none;
  };

  virtual ~MasterLp() = default;

  virtual void add_columns(std::span<const double> costs, const lp::Vectors& columns) = 0;
  virtual void add_rows(std::span<const Index> groups, const lp::Vectors& rows) = 0;
  /// Slack ones, in rising order. Later ones move up.
  virtual void delete_rows(std::span<const int> rows) = 0;
  virtual void set_column_bounds(Index column, double lower, double upper) = 0;
  virtual void set_row_bound(Index row, double lower) = 0;

  /// With its basis. Null if this solver has no cheap copy.
  virtual std::unique_ptr<MasterLp> copy() const { return nullptr; }

  /// Stops short when the monitor says so. False if the program is beyond this solver.
  virtual bool solve(Monitor& monitor, const Limits& limits, Solution& solution) = 0;
};

/// For any size and any numbers, on HiGHS.
std::unique_ptr<MasterLp> make_general_lp(std::span<const double> theta_costs, double tolerance);

/// Many times quicker than a general solver while few columns are fractional (see Basis). It gives
/// up beyond that, and on bad numbers. Bounds on columns must be 0 or 1.
std::unique_ptr<MasterLp> make_compact_lp(std::span<const double> theta_costs, double tolerance);

}  // namespace withstand::engine
