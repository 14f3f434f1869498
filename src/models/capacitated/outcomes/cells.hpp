#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "engine/oracle.hpp"
#include "models/capacitated/outcomes/lost_capacity.hpp"
#include "models/capacitated/routing/router.hpp"
#include "problem/hazards.hpp"

// Jensen's bound on an adaptive partition (Huang, Ziemba and Ben-Tal 1977). The cost of routing is
// convex in the sites' availability, so for any partition of the outcomes into cells C,
//   E cost(x ξ)  ≥  Σ_C P(C) cost(x E[ξ | C]).
// In a cell some sites are known to be up or down, and the capacity that the others lose lies in a
// band. The cell with the largest likely error is split, on a site or within its band. The bound is
// exact once no site is left in doubt.

namespace withstand::capacitated {

/// What a thread needs to work on cells.
struct CellWorker {
  Router router;
  LostCapacity lost;
};

class Cells {
 public:
  /// `shares` and `site_duals` are by site of the table: how much of it is bought, and a guess or
  /// nothing. Works in parallel if there are several `workers`. All must outlive it.
  Cells(const CostColumns& table, std::span<const State> states, std::vector<double> shares,
        std::span<const double> site_duals, std::span<CellWorker> workers);

  /// Splits cells until there are `most`, or none can be split, or it is `done`.
  void refine(std::size_t most, const std::function<bool()>& done = {});

  /// Keeps the cells, but solves them for another table of the same sites, which must outlive it.
  void move_to(const CostColumns& table);

  /// Cells start out routed roughly, which weakens the bound a little. From now on they are exact.
  void sharpen();

  /// The bound on transport and penalty.
  double value() const { return value_; }
  /// A guess at what the bound lacks.
  double likely_error() const { return queue_.empty() ? 0 : std::max(error_, 0.0); }
  bool is_exact() const { return queue_.empty() && slack_ == 0; }
  std::size_t size() const { return cells_.size(); }

  /// Those of the first state with every site at its mean availability.
  const std::vector<double>& mean_site_duals() const { return mean_site_duals_; }
  /// The demand there that must be served but is not.
  double stranded() const { return stranded_; }
  /// By customer: the mean over the cells.
  std::vector<double> mean_duals() const;

  /// The Benders cut with that value, for designs of the `candidates`.
  engine::Cut cut(std::span<const Index> candidates) const;

 private:
  /// How much a split gains, for a unit of variance in the capacity of a site and of all.
  struct Curvature {
    double of_site = 0;
    double of_total = 0;
  };

  struct Cell {
    std::size_t state = 0;
    /// That of its state and of the sites decided, and then with its band.
    double prior = 0;
    double probability = 0;
    /// By site of the table, without regard to the band.
    std::vector<double> risks;
    Band band;
    Curvature curvature;

    std::vector<double> working, site_duals, duals;
    double cost = 0;
    double stranded = 0;

    /// The next split: on that site, or else at that loss. And the variance that it removes.
    Index site = none;
    int threshold = 0;
    double variance = 0;
    /// A guess at all that splits could gain, and what puts the cell in the queue.
    double error = 0;
    double urgency = 0;
  };

  void for_each(std::size_t count, const std::function<void(std::size_t, CellWorker&)>& body) const;
  Cell half_of(const Cell& cell, bool worse) const;
  void solve(Cell& cell, std::span<const double> site_duals, CellWorker& worker) const;
  void route(Cell& cell, std::span<const double> site_duals, Router& router) const;
  void route_again();
  void plan_split(Cell& cell, std::span<const double> distribution) const;
  void learn(const Cell& cell, std::span<Cell> halves) const;
  void admit(Cell cell, std::size_t slot);
  void add_cut(const Cell& cell, std::span<const Index> candidates, std::span<const Index> columns,
               std::span<double> site_duals, std::span<double> sums) const;

  const CostColumns* table_;
  std::span<const State> states_;
  /// What states_ refers to, if many were given.
  std::shared_ptr<const std::vector<State>> merged_states_;
  std::vector<double> shares_;
  std::span<CellWorker> workers_;
  /// By site of the table: the capacity bought, and that in whole units.
  std::vector<double> sizes_;
  std::vector<int> weights_;
  double unit_ = 1;
  double slack_ = 0;
  /// What a unit of demand loses by going unserved, roughly.
  double shortage_cost_ = 0;

  std::vector<Cell> cells_;
  /// A heap of the cells that can be split, by urgency.
  std::vector<std::pair<double, std::size_t>> queue_;
  double value_ = 0;
  double error_ = 0;
  std::vector<double> mean_site_duals_;
  double stranded_ = 0;
};

}  // namespace withstand::capacitated
