#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/rules/rules.hpp"

// How far a design breaks the rules, kept up to date as it changes:
//   breach = Σ_rows importance × (shortfall + a little), over the rows that it falls short of.
// What each drop would add is kept, so that one pass over a resource's rows prices all its swaps.

namespace withstand::engine {

class Tally {
 public:
  /// Starts with nothing bought, and each importance at 1. `rules` must outlive it.
  Tally(const Rules& rules, std::size_t resources);

  void add(Index resource);
  void drop(Index resource);
  /// Raises the importance of each row that is broken.
  void stress_broken_rows();

  bool holds(Index resource) const { return held_[resource] != 0; }
  std::span<const Index> broken_rows() const { return broken_; }
  double breach() const;

  double drop_change(Index resource) const { return drop_changes_[resource]; }

  /// The change from adding a resource. A swap changes the breach by that, the drop's change, and
  /// whatever is given to interplay(dropped, amount), which may be called often for one resource.
  template <class Interplay>
  double add_change(Index resource, Interplay interplay) const {
    double change = 0;
    for (const auto& [index, weight] : rules_->column(resource)) {
      const Row& row = rows_[index];
      if (row.shortfall <= row.safe) continue;
      const double own = excess(row.shortfall - weight) - excess(row.shortfall);
      change += row.importance * own;
      for (const Term& member : row.members) {
        const double without = row.shortfall + member.weight;
        interplay(member.resource,
                  row.importance * (excess(without - weight) - excess(without) - own));
      }
    }
    return change;
  }

  /// A row that one site keeps, as a search for a plain cover reads it: its importance, and that
  /// site if it is the only one held. Otherwise the number of resources if there is none, or one
  /// more.
  struct Keeper {
    float importance = 1;
    Index site = 0;
  };
  std::span<const Keeper> keepers() const { return keepers_; }

  /// A step of a sixteenth of a site makes a row that is barely broken count.
  static double excess(double shortfall) { return shortfall > 0 ? shortfall + 0.0625 : 0; }

  /// Whether the rows would all be kept after a move. Either may be `none`. None is broken now.
  bool survives(Index add, Index drop) const;

 private:
  struct Row {
    double shortfall = 0;
    /// From this shortfall down, no swap can break it.
    double safe = 0;
    double importance = 1;
    /// The resources held.
    std::vector<Term> members;
  };

  void credit(const Row& row, double importance);
  void recount(Index index);

  const Rules* rules_;
  std::vector<Row> rows_;
  std::vector<Keeper> keepers_;
  std::vector<char> held_;
  std::vector<double> drop_changes_;
  std::vector<Index> broken_;
  /// By row: its position in broken_, or `none`.
  std::vector<Index> position_;
};

}  // namespace withstand::engine
