#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "models/capacitated/chain/chain.hpp"
#include "models/capacitated/chain/lane_simplex.hpp"
#include "support/platform/parallel.hpp"

// The program of chain.hpp for one cell of outcomes. It is elastic: demand that must be served, a
// floor and a target may be missed, at a cost for each unit of that breach.

namespace withstand::capacitated {

/// What is minimised.
struct Objective {
  /// 0 leaves only the breach, as in the first phase of the simplex method.
  double cost_weight = 1;
  double breach_cost = 0;
  /// The same for a unit that a promise lacks. No multiplier of the promise exceeds it.
  double shortfall_cost = breach_cost;

  bool operator==(const Objective&) const = default;
};

/// The parts that are bought, if only in part, and what their lanes cost.
class Support {
 public:
  /// `parts` are in rising order. Without `shares` they are whole. The chain must outlive it.
  Support(const Chain& chain, std::vector<Index> parts, std::vector<double> shares,
          Objective objective);

  const Chain& chain() const { return *chain_; }
  const Objective& objective() const { return objective_; }
  /// By column. The sites come first.
  const std::vector<Index>& parts() const { return parts_; }
  const std::vector<double>& shares() const { return shares_; }
  std::size_t sites() const { return lanes_.width - 1; }
  /// Positions in Chain::supplies, each with the column of its source.
  const std::vector<std::pair<Index, Index>>& supplies() const { return supplies_; }
  const Lanes& lanes() const { return lanes_; }

  /// In the objective's terms, and with a trace of noise that breaks ties.
  double weighed(double cost, std::size_t key) const;
  double noise() const;
  /// The same without noise, for a unit that goes unserved.
  double unserved_cost(std::size_t customer) const;

  Index load_row(std::size_t column) const { return 1 + column; }
  Index balance_row(std::size_t column, std::size_t product) const;
  Index supply_row(std::size_t supply) const;
  Index group_row(std::size_t group) const { return supply_row(supplies_.size()) + group; }

 private:
  const Chain* chain_;
  std::vector<Index> parts_;
  std::vector<double> shares_;
  Objective objective_;
  std::vector<std::pair<Index, Index>> supplies_;
  Lanes lanes_;
};

/// A set of outcomes in one state, within which parts fail independently.
struct ChainCell {
  /// A position in Chain::states.
  std::size_t state = 0;
  double probability = 0;
  /// By column: the chance that it works.
  std::vector<double> working;
};

/// A floor is a site's share of `scale` times its own, less `drain` times its own.
struct FloorShare {
  double scale = 0;
  double drain = 0;

  double of(double availability) const { return std::max(availability * scale - drain, 0.0); }
};

/// No floor holds under a hazard, or while a source in use is down.
FloorShare floor_share(const Support& support, const ChainCell& cell);

/// The duals of the rows that tie the customers together. Any may be empty, as a guess.
struct Multipliers {
  /// By site and by supply of the chain. A site's is negative where its floor binds.
  std::vector<double> sites, supplies;
  /// By group: what a unit earns if it is near.
  std::vector<double> groups;
};

/// What the other cells add, for a unit of this one's probability, under one set of multipliers.
struct Pattern {
  double cost = 0;
  std::vector<double> near;
};

/// How the promise enters a cell: by the multipliers of the groups, or if there are `targets`, as
/// rows. Those may be met with the help of a mix of the patterns.
struct PromiseTerms {
  std::span<const double> targets;
  std::span<const Pattern> patterns;
};

/// Scratch space for one thread, which keeps the last solution.
class alignas(worker_alignment) ChainFlows {
 public:
  /// The support must outlive the solution. `extra_room` is added to every site's capacity.
  void route(const Support& support, const ChainCell& cell, const Multipliers& guess,
             const PromiseTerms& promise = {}, double extra_room = 0);

  /// The true cost of the flows, without that of any breach.
  double cost() const { return cost_; }
  /// Of the demand that must be served and of the floors; and of the targets.
  double breach() const { return stranded_ + under_floors_; }
  double stranded() const { return stranded_; }
  double shortfall() const { return shortfall_; }
  /// By group, and by column.
  const std::vector<double>& near() const { return near_; }
  const std::vector<double>& loads() const { return loads_; }
  double pattern_weight(std::size_t pattern) const;

  Multipliers multipliers() const;
  /// By customer; and by product, then by column: what a unit is worth there.
  std::vector<double> customer_duals() const;
  std::vector<double> stock_duals() const;

  /// Calls visit(customer, column, flow). The column after the last site is for going unserved.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    simplex_.for_each_flow([&](Index customer, Index column, double flow) {
      if (flow > least_flow * support_->chain().instance.demands[customer])
        visit(customer, column, flow);
    });
  }

  /// Calls visit(supply of the chain, column, product, flow).
  template <class Visit>
  void for_each_inbound(Visit visit) const {
    for (const Inbound& lane : inbound_) {
      const double flow = simplex_.value(lane.variable);
      if (flow > least_flow * loads_[lane.column] && loads_[lane.column] > 0)
        visit(lane.supply, lane.column, lane.product, flow);
    }
  }

 private:
  /// A flow under this share of its customer's demand, or its site's load, is rounding error.
  static constexpr double least_flow = 1e-13;

  struct Inbound {
    Index supply = 0;
    Index column = 0;
    Index product = 0;
    Index variable = 0;
  };

  void add_slack(Index row, double lower, double upper, double multiplier);
  void add_sites(const ChainCell& cell, const Multipliers& guess, double extra_room);
  void add_sources(const ChainCell& cell, const Multipliers& guess);
  void add_promise(const Multipliers& guess, const PromiseTerms& promise);
  void sum_up(const ChainCell& cell);

  const Support* support_ = nullptr;
  LaneSimplex simplex_;
  std::vector<double> availability_, floors_;
  std::vector<Inbound> inbound_;
  std::vector<Index> shortfalls_, patterns_;
  double cost_ = 0;
  double stranded_ = 0;
  double under_floors_ = 0;
  double shortfall_ = 0;
  std::vector<double> near_, loads_;
};

}  // namespace withstand::capacitated
