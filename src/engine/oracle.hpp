#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "engine/structure.hpp"
#include "support/monitor.hpp"
#include "withstand/result.hpp"

// All that the engine asks of a model.

namespace withstand::engine {

struct Query {
  /// The share of each resource that is bought, from 0 to 1.
  std::span<const double> x;
  /// How far the cut may fall short, at x, of the customer's convex envelope. Spend it on
  /// leaving far resources out.
  double accuracy = 0;
  /// The customer's θ in the master. A cut is violated only if it exceeds this at x.
  double charged = -infinity;
  /// The separator's last call was at this x, for a neighbour.
  bool follows = false;
  /// The cut need not hold for designs with a resource that is refused here. May be empty.
  std::span<const Decision> decisions;
  /// Where the cost is a single term: a cut that reaches this at x would rule x out.
  double enough = infinity;

  bool refuses(Index resource) const {
    return !decisions.empty() && decisions[resource] == Decision::refused;
  }
};

/// Solves the Benders subproblems. Each thread has its own, and no two work on one customer at a
/// time. A cut must depend on earlier calls only if the query `follows`, or designs would depend on
/// the threads.
class Separator {
 public:
  virtual ~Separator() = default;

  /// Fills `cut`, which comes empty, in the objective's units (so times the demand); or with a
  /// requirement, if x cannot serve the customer. Either must hold for every feasible design
  /// without retired resources. May return false instead if no cut can exceed `query.charged`.
  virtual bool separate(std::size_t customer, const Query& query, Cut& cut) = 0;
};

/// One design, kept ready to price its neighbours. Changes may be estimates, as the search undoes
/// a move that does not pay. An infinite change forbids the move.
class SearchState {
 public:
  virtual ~SearchState() = default;

  /// Starts from the sites of a selection, which need not be feasible.
  virtual void load(const Selection& selection) = 0;
  /// The sites open, in the order that add_change() uses.
  virtual std::span<const Index> sites() const = 0;
  /// Those, and whatever else the model buys to go with them.
  virtual Selection selection() const = 0;
  /// Finite: an infeasible design carries a large charge that falls as it nears feasibility.
  virtual double cost() const = 0;
  virtual bool feasible() const = 0;

  virtual double drop_change(Index site) const = 0;
  /// The change from adding `site`; and in swap_changes[k], from also dropping sites()[k].
  /// Called from several threads at once, each with its own `worker`, below worker_count().
  virtual double add_change(Index site, std::span<double> swap_changes,
                            std::size_t worker) const = 0;
  /// Either may be `none`.
  virtual void apply(Index add, Index drop) = 0;
  /// For a descent that has ended on an infeasible design: raises the charge for that, `at_once` to
  /// its highest. False if it cannot.
  virtual bool insist(bool /*at_once*/) { return false; }
};

class Ascent;
class Cutoff;
class Incumbent;

/// What a tree knows so far, for a model's own heuristic.
struct Lead {
  /// With the rules.
  const Structure& structure;
  std::uint64_t seed = 0;
  /// 0 before the root.
  std::size_t nodes = 0;
  /// No design costs less than the first. A bound that reaches the second ends the search.
  double bound = 0;
  double threshold = infinity;
};

class Oracle {
 public:
  virtual ~Oracle() = default;

  virtual const Structure& structure() const = 0;
  /// The exact objective of a selection that the structure admits. Infinite if it is infeasible.
  virtual double cost(const Selection& selection) const = 0;
  /// The same if it is under `limit`. Otherwise any figure that is not.
  virtual double cost_under(const Selection& selection, double /*limit*/) const {
    return cost(selection);
  }
  virtual Design design(const Selection& selection) const = 0;

  virtual std::unique_ptr<Separator> make_separator() = 0;
  /// By default each move is priced in full: cost() must then take any set of sites, on any thread.
  virtual std::unique_ptr<SearchState> make_search() const;
  /// A quicker and rougher one, in which one customer stands for each `stride` neighbours. By
  /// default there is none.
  virtual std::unique_ptr<SearchState> make_sampled_search(std::size_t /*stride*/) const {
    return nullptr;
  }
  /// The same resources with such a sample of the customers. By default there is none.
  virtual std::unique_ptr<Oracle> make_sample(std::size_t /*stride*/) const { return nullptr; }
  /// From a feasible design and its cost. By default there is none.
  virtual std::unique_ptr<Ascent> make_ascent(const Selection& start, double cost) const;
  /// One whose role is beyond the master, from a feasible design and its cost. The tree tries it
  /// where the master's LP leaves a wide gap.
  virtual bool has_stronger_ascent() const { return false; }
  virtual std::unique_ptr<Ascent> make_stronger_ascent(const Selection& start, double cost);
  /// Called between the tree's steps, with its bound and rounds so far, once there is an incumbent.
  /// Returns a count: the model has offered or set aside every design of fewer sites, in its own
  /// way.
  virtual std::size_t settle_few_sites(double /*bound*/, std::size_t /*rounds*/,
                                       Incumbent& /*incumbent*/, Cutoff& /*cutoff*/,
                                       Monitor& /*monitor*/) {
    return 0;
  }

  /// Called before the root and between the tree's steps, for a heuristic that takes its turn with
  /// the tree. How long it takes must depend on the lead alone, not on a clock. Returns a
  /// bound on all designs, if it has come by one.
  virtual double explore(const Lead& /*lead*/, Incumbent& /*incumbent*/, Monitor& /*monitor*/) {
    return 0;
  }

  /// False if cost() may be an estimate, or only the cost of one way to use the selection. The tree
  /// then settles each design that its bounds cannot rule out.
  virtual bool prices_exactly() const { return true; }
  /// A bound on a design's true cost: at least `cutoff`, or else within `gap` of cost(), if it can.
  /// That may lower cost(). Never called beside another function.
  virtual double settle(const Selection& selection, double /*cutoff*/, double /*gap*/) {
    return cost(selection);
  }
  /// False if this design's cost is beyond settling, so that no tree could prove it the best.
  virtual bool can_prove(const Selection& /*selection*/) const { return true; }

  /// A selection near x. By default the sites with the largest shares, as many as x sums to.
  virtual Selection round(std::span<const double> x) const;
  /// The resources refused here have left for good, so cuts may ignore them.
  virtual void retire(std::span<const Decision> /*decisions*/) {}
  /// Called before another tree, for which what was settled or explored in the last does not hold.
  virtual void reopen() {}
};

}  // namespace withstand::engine
