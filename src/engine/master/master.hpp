#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "engine/master/master_lp.hpp"
#include "engine/master/separation.hpp"
#include "engine/structure.hpp"
#include "support/monitor.hpp"

// The Benders master problem (Benders 1962), with one θ for each group of customers:
//   min  f x + Σ_g θ_g,  θ_g ≥ α − μ x for each cut (α, μ) of g,  0 ≤ x ≤ 1.
// Side constraints are elastic: they may be broken at a high cost, so the LP is never infeasible.
// Resources enter by column generation, with reduced costs from the stored cuts.

namespace withstand::engine {

/// A quick look at a domain.
struct Probe {
  double bound = -infinity;
  /// Of what the bound would come to with more work. It proves nothing.
  double estimate = -infinity;
};

class Master {
 public:
  /// `typical_cost` is that of a good design; `gap` the relative accuracy needed.
  Master(const Structure& structure, std::size_t groups, double typical_cost, double gap);

  /// Whether copy() may be called. It is not, once the LP has outgrown the compact solver.
  bool can_copy() const { return compact_; }
  /// With its cuts and its basis.
  Master copy() const;
  Master(Master&&) = default;
  /// About what a copy comes to hold.
  std::size_t bytes() const;

  /// Follows a design cost that has moved far from the typical one.
  void rescale(double typical_cost);
  void set_domain(const Domain& domain);
  void add_columns(std::span<const Index> resources);
  void add_cuts(std::vector<GroupCut> cuts);
  /// Drops the cuts that were slack in each of the last `solves`.
  void drop_slack_cuts(std::size_t solves);
  /// Forgets the resources refused here.
  void retire(std::span<const Decision> decisions);

  /// May stop short once bound() reaches `cutoff`.
  void solve(double cutoff, Monitor& monitor);
  /// Turns to `domain` and returns its bound(). x() stays, and no cut ages.
  double try_domain(const Domain& domain, double cutoff, Monitor& monitor);
  /// A look at each of `domains`, which lie near the present one. They are solved side by side,
  /// each for at most so many `steps` from the present basis, if the LP can be copied.
  std::vector<Probe> try_domains(std::span<const Domain> domains, double cutoff, std::size_t steps,
                                 Monitor& monitor);

  std::span<const double> x() const { return x_; }
  /// Each group's theta.
  std::span<const double> theta() const { return thetas_; }
  /// By how much x() breaks the side constraints.
  double breach() const { return solution_.thetas[groups_]; }
  /// Its side constraints, but for the counts.
  std::vector<const Cut*> requirements() const;
  bool has_requirement(const Cut& cut) const;
  /// The cuts that were added to it and are still there.
  std::vector<GroupCut> cuts() const;
  /// The LP's objective at x().
  double value() const { return value_; }
  /// No design of the domain costs less. It is computed here from the duals, and holds whatever
  /// the LP solver did.
  double bound() const { return bound_; }
  /// Deciding a resource against the sign of its reduced cost adds that much to bound().
  std::span<const double> reduced_costs() const { return reduced_costs_; }
  /// The LP does not notice a cut violated by less.
  double resolution() const { return 2 * tolerance_ * unit_; }

 private:
  struct Row {
    Index group = none;
    /// Copies of the master share it.
    std::shared_ptr<const Cut> cut;
    bool ages = true;
    std::size_t slack_solves = 0;
  };

  /// Shares the LP.
  Master(const Master&) = default;

  void rebuild();
  void take_whole(const Rules& rules);
  void add_requirement(Cut cut);
  void send_rows(std::size_t first);
  double row_unit(const Row& row) const { return row.cut->is_requirement ? 1 : unit_; }
  /// False if the LP solver gives up.
  bool optimise(double cutoff, Monitor& monitor, std::size_t steps = none);
  void optimise_surely(double cutoff, Monitor& monitor);
  void read_solution();
  void compute_bound();
  std::vector<Index> promising_columns() const;

  const Structure& structure_;
  std::size_t groups_;
  double tolerance_;
  /// The cost that is 1 in the LP, so that each theta is near 1.
  double unit_ = 0;
  Domain domain_;
  /// The two rows on the count come first.
  std::vector<Row> rows_;
  std::vector<Index> columns_;
  std::vector<Index> column_of_;
  std::shared_ptr<MasterLp> lp_;
  /// Until the compact solver gives up.
  bool compact_ = true;
  MasterLp::Solution solution_;

  std::vector<double> x_, thetas_, reduced_costs_;
  double value_ = 0;
  double bound_ = 0;
  /// What the resources that are not columns take off bound_.
  double outside_ = 0;
};

}  // namespace withstand::engine
