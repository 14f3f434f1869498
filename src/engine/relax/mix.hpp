#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/structure.hpp"

// The Benders subproblem of one customer, by column generation (Dantzig and Wolfe 1960). It is the
// cheapest convex combination, or mix, of plans p that uses each resource r at most x_r:
//   min  Σ_p c_p w_p,  Σ_p w_p = 1,  Σ_{p uses r} w_p ≤ x_r,  w ≥ 0.
// Its value is the convex envelope of the customer's cost, and its duals α and μ are the cut θ ≥ α
// − μ x. The LP is tiny, so its simplex is dense.

namespace withstand::engine {

/// The pricing problem: a customer's plans over a few resources, numbered from 0.
class PlanFinder {
 public:
  /// Finds the plan with the least cost plus multipliers. Puts its resources in `used`, which comes
  /// empty, and returns its cost without the multipliers.
  virtual double cheapest(std::span<const double> multipliers, std::vector<Index>& used) = 0;

  /// The cost of the best plan within `available`, in rising order. It is worth giving where the
  /// resources stand in for their neighbours in that order, as sites by distance do.
  virtual std::optional<double> cost_within(std::span<const Index> /*available*/) {
    return std::nullopt;
  }

 protected:
  ~PlanFinder() = default;
};

class Mix {
 public:
  /// `fallback` is the cost of the plan that uses nothing; without one, pass a cost above every
  /// plan's. Stops within `accuracy` of the optimum. Returns false as soon as the optimum is
  /// known not to exceed `theta`.
  ///
  /// A neighbour's mix is a good start. For that, `former` gives each resource's number in the last
  /// call, where it had the same share, or `none`. Otherwise it starts from the first `likely`
  /// resources, and the others cost no time until a plan uses them.
  bool solve(std::span<const double> shares, double fallback, PlanFinder& plans, double accuracy,
             double theta = -infinity, std::span<const Index> former = {},
             std::size_t likely = none);

  /// No plan costs less than constant(), with its resources at multipliers().
  double constant() const { return constant_; }
  std::span<const double> multipliers() const { return best_multipliers_; }
  /// constant() less the shares at their multipliers.
  double value() const { return value_; }

 private:
  void start(std::span<const double> shares, double fallback, std::size_t likely);
  /// For the resources of the plan `used_`.
  void add_missing_rows(std::span<const double> shares);
  void start_in_turns(std::span<const double> shares, PlanFinder& plans);
  /// Starts from the plans of the last basis. False if that cannot be done.
  bool carry_over(std::span<const Index> former, std::span<const double> shares, PlanFinder& plans);
  /// Brings the slacks of all rows but those `kept` into the basis.
  bool free_rows(std::uint64_t kept);
  /// The cost of the best plan within the resources of `rows` and those that have no row.
  std::optional<double> cost_within_rows(std::uint64_t rows, PlanFinder& plans);
  void compute_duals();
  /// Brings the plan `used_`, or a row's slack, into the basis.
  bool pivot(double cost, double reduced_cost);

  // Row 0 makes the weights sum to 1. Only a resource with a share below 1 has a row.
  std::size_t size_ = 0;
  /// Of the inverse: the rows that there may come to be.
  std::size_t stride_ = 0;
  std::vector<Index> row_of_;
  std::vector<double> inverse_, weights_, costs_, duals_, column_;
  /// The rows of each plan or slack in the basis, a bit each.
  std::vector<std::uint64_t> members_, old_members_;
  std::vector<double> old_inverse_, old_weights_;
  std::vector<Index> used_, rows_;
  /// By row: the sum of the shares up to it. `turns_` has the rows by the fraction of that.
  std::vector<double> sums_;
  std::vector<Index> turns_;
  std::vector<double> multipliers_, best_multipliers_;
  double constant_ = 0;
  double value_ = 0;
};

}  // namespace withstand::engine
