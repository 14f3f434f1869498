#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "covering/cover_table.hpp"
#include "engine/structure.hpp"
#include "lp/highs.hpp"

// A bound on the demand that is not covered, from the LP
//   min Σ d z,  z_i + Σ_{j near i} x_j ≥ 1,  the counts and the rules,
// and rounds of {0, ½}-cuts. Those join the z of several customers, so the master has no place for
// them. Branching multiplies the gaps of regions far apart, whereas cuts only add them.

namespace withstand {

class CoverBound {
 public:
  CoverBound(const CoverTable& table, const engine::Structure& structure);

  /// Goes on for about so many pivots, or until the bound reaches `enough`. Returns whether it has
  /// come to a new x.
  bool advance(double pivots, double enough, Monitor& monitor);

  /// Whether the cuts have closed so much of the way to `enough` of late that they may get there.
  bool promises(double enough) const;
  /// Whether more work would be in vain.
  bool is_spent() const { return is_spent_; }
  double bound() const { return bound_; }
  /// The sites' shares, and then the customers'.
  std::span<const double> x() const { return x_; }

 private:
  void add_rows(std::vector<engine::Cut> rows);
  /// By weak duality, whatever the solver did.
  double certified_bound() const;
  void renew_cuts();
  /// The share of the way to `enough` that the last rounds have closed.
  double closed_of_late(double enough) const;

  lp::Simplex simplex_;
  /// By variable, in units of `unit_`.
  std::vector<double> costs_;
  lp::Vectors columns_;
  double unit_ = 1;
  std::vector<engine::Cut> rows_;
  /// How many of them are no cuts.
  std::size_t own_rows_ = 0;
  std::vector<double> x_;
  double bound_ = 0;
  /// After each round of cuts.
  std::vector<double> history_;
  double saved_pivots_ = 0;
  bool is_spent_ = false;
};

}  // namespace withstand
