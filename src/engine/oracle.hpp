#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "engine/device.hpp"
#include "engine/structure.hpp"
#include "support/enclosure.hpp"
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
  double theta = -infinity;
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
  /// without retired resources. May return false instead if no cut can exceed `query.theta`.
  virtual bool separate(std::size_t customer, const Query& query, Cut& cut) = 0;
};

/// One design, kept ready to price its neighbours. Changes may be estimates, as the search undoes
/// a move that does not pay. An infinite change forbids the move.
class SearchState {
 public:
  virtual ~SearchState() = default;

  /// Starts from the sites of a selection, which need not be feasible.
  virtual void load(const Selection& selection) = 0;
  /// The facilities bought, in the order that add_change() uses.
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

struct PriceQuery {
  /// The work may end once the cost is known to reach this.
  double limit = infinity;
  /// Set to settle a price in doubt, to within this share if it can be. Such a call may take long,
  /// and is never made beside another.
  std::optional<double> gap;
};

class Oracle {
 public:
  explicit Oracle(Structure structure = {}) : structure_(std::move(structure)) {}
  virtual ~Oracle() = default;

  const Structure& structure() const { return structure_; }

  /// Of a selection that the structure admits. Called on any thread.
  virtual Enclosure price(const Selection& selection, const PriceQuery& query) const = 0;
  double cost(const Selection& selection) const { return price(selection, {}).cost; }

  /// By default the sites and sources of its resources.
  virtual Design design(const Selection& selection) const;

  /// May be null if there are no customers.
  virtual std::unique_ptr<Separator> make_separator() = 0;

  /// With a `stride` above 1, a rougher search in which one customer stands for so many neighbours;
  /// that may be null. By default each move is priced in full: price() must then take any sites.
  virtual std::unique_ptr<SearchState> make_search(std::size_t stride) const;

  /// A selection near x. By default the sites with the largest shares, as many as x sums to,
  /// and the sources that x buys by half or more.
  virtual Selection round(std::span<const double> x) const;

  /// The resources refused here have left for good, so cuts may ignore them.
  virtual void retire(std::span<const Decision> /*decisions*/) {}

  /// The model's own, for one tree. The oracle outlives them.
  virtual Devices make_devices() { return {}; }

 protected:
  /// Only a constructor may change it.
  Structure structure_;
};

/// Prices every move in full, by Oracle::cost(). It is slow, but asks nothing more of a model.
std::unique_ptr<SearchState> make_plain_search(const Oracle& oracle);

}  // namespace withstand::engine
