#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "engine/oracle.hpp"
#include "engine/tree/cutoff.hpp"
#include "support/monitor.hpp"

// Dual ascent (Erlenkotter 1978): a model's own way towards the bound of the LP, where the master
// would be slow to get there. Any multipliers μ ≥ 0 give
//   bound(μ) = Σ_i α_i(μ_i) + min_x (f − Σ_i μ_i) x,
// and the ascent moves μ to raise that. A node that it does not settle goes to the master, with the
// cuts (α_i, μ_i).

namespace withstand::engine {

/// As a separator it gives the cuts of its present multipliers, and ignores the query.
class Ascent : public Separator {
 public:
  /// Does a little more work, from where the last call ended. After false, ask nothing more.
  /// It may stop once bound() reaches `cutoff`.
  virtual bool advance(const Domain& domain, double cutoff, Monitor& monitor) = 0;

  /// Goes on from the same multipliers, on any thread. Null if that would be dear.
  virtual std::unique_ptr<Ascent> copy() const { return nullptr; }
  virtual bool can_copy() const { return false; }
  /// The numbers that a copy holds, beyond a few for each customer and resource.
  virtual std::size_t terms() const { return 0; }

  /// No design of that domain costs less. It may fall as well as rise.
  virtual double bound() const = 0;
  /// Reduced costs: buying a resource adds at least this much to bound(). If one is negative,
  /// refusing it adds as much.
  virtual std::span<const double> reduced_costs() const = 0;
  /// An approximate primal solution. Shares within its accuracy of 0 or 1 are rounded to that.
  virtual std::span<const double> x() const = 0;
};

}  // namespace withstand::engine
