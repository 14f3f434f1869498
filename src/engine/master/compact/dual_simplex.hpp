#pragma once

#include <cstddef>
#include <vector>

#include "engine/master/compact/basis.hpp"

// The dual simplex method (Lemke 1954) on a basis with key rows. After a branch the duals are still
// feasible, and x is not. A step raises the multiplier of one broken bound or row until another
// multiplier reaches 0, so the duals give a rising bound all the way.

namespace withstand::engine::compact {

class DualSimplex {
 public:
  DualSimplex(Basis& basis, double tolerance) : basis_(basis), tolerance_(tolerance) {}

  /// Moves x to the basis's point for the present bounds. False, and x stays, if the duals are not
  /// feasible.
  bool start();
  /// False if nothing is broken, or no step can be made.
  bool step();
  /// The objective at x, which the optimum does not fall below.
  double objective() const;

 private:
  struct Breach {
    Variable variable;
    /// By how much the variable must rise. Negative if it must fall.
    double shortfall = 0;
    double merit = 0;
  };

  /// A multiplier that the step lowers: a reduced cost, or a row's dual.
  struct Blocker {
    Variable variable;
    double value = 0;
    double rate = 0;
  };

  bool choose_breach();
  void list_blockers();
  const Blocker* ratio_test() const;
  void move_duals(double step);
  bool pivot(Variable entering);

  Basis& basis_;
  double tolerance_;

  std::vector<Breach> breaches_;
  Breach breach_;
  std::vector<Blocker> blockers_;
  /// By row: the squared length of its edge when that was last seen.
  std::vector<double> lengths_;
  /// How the broken variable moves with each tight row's slack, each key's, and each column.
  std::vector<double> by_tight_, by_key_, by_column_, measured_;
  std::vector<double> direction_, change_;
};

}  // namespace withstand::engine::compact
