#pragma once

#include <cstddef>
#include <vector>

#include "engine/master/compact/basis.hpp"

// The primal simplex method for a piecewise-linear objective (Fourer 1985), here
//   min  f x + Σ_g max_{cuts of g} (α − μ x),  l ≤ x ≤ u.
// A step follows the steepest edge for as long as it leads down, past any number of breakpoints.

namespace withstand::engine::compact {

class Descent {
 public:
  Descent(Basis& basis, double tolerance) : basis_(basis), tolerance_(tolerance) {}
  /// Goes on where `other` is, on a copy of its basis.
  Descent(Basis& basis, const Descent& other)
      : basis_(basis), tolerance_(other.tolerance_), lengths_(other.lengths_) {}

  /// False, with the duals set, if no edge leads down.
  bool step();

 private:
  struct Edge {
    Variable variable;
    /// Of the objective as the variable rises, and the square of that for each unit that x moves.
    double slope = 0;
    double merit = 0;
  };

  struct Crossing {
    double step = 0;
    Index row = none;
  };

  void list_edges();
  bool choose_edge();
  double trace_column(Index column);
  void trace_edge();
  Variable nearest_bound(double& step) const;
  Index cross_rows(double& step);

  Basis& basis_;
  double tolerance_;

  std::vector<Edge> edges_;
  Edge edge_;
  /// The squared length of each column's edge when that was last seen.
  std::vector<double> lengths_;
  std::vector<double> tight_lengths_;
  /// Whether the edge's variable rises or falls; how the basic columns move as it rises; and how
  /// the rows' surpluses move along the edge.
  double sign_ = 1;
  std::vector<double> direction_, change_;
  std::vector<Crossing> crossings_;
  /// By group: its key's surplus, and how that moves.
  std::vector<std::pair<double, double>> key_lines_;
  /// The keys of the tight rows before the step.
  std::vector<std::pair<Index, Index>> tight_keys_;
};

}  // namespace withstand::engine::compact
