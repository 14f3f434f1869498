#pragma once

#include <optional>
#include <vector>

#include "lp/program.hpp"

// Scaling and relaxation for a solver whose tolerances are absolute. For every x that the program
// allows, the conditioned one allows x too, and
//   conditioned cost(x) ≤ scale · cost(x).

namespace withstand::lp {

/// A program's numbers, in the arrays that HiGHS takes.
struct Conditioned {
  std::vector<double> costs, lower, upper;
  /// 1 for an integer variable, else 0.
  std::vector<int> kinds;
  Vectors rows;
  double constant = 0;
  /// A power of two, so that it rounds nothing.
  double scale = 1;
  /// False where presolve would magnify errors that are within the tolerances.
  bool presolve = true;
  /// How far a solver's bound on it may be off, in its own units.
  double noise = 0;
};

/// `size` is positive, and about the optimum. A program with extreme probabilities, or any if
/// `wary`, gets slack in its rows, so that a solver's rounding cuts off no solution. Empty if huge
/// costs of both signs would have to cancel.
std::optional<Conditioned> condition(const Program& program, double size, bool wary = false);

}  // namespace withstand::lp
