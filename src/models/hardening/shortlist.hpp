#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "models/hardening/instance.hpp"

namespace withstand::hardening {

/// A customer's best choices among some resources: enough to price one more resource beside them.
struct Choice {
  /// Of its best plan. Infinite if it has none.
  double cost = infinity;
  PlanCosts primary;
  double tail = infinity;

  double cost_with(const PlanCosts& added) const {
    return std::min({cost, added.alone, added.backed_by(tail), primary.backed_by(added.tail)});
  }
};

/// A customer's two best open resources in each role: alone, as the primary and as the backup.
class Shortlist {
 public:
  struct Scratch {
    std::vector<Index> sites;
    std::vector<double> ranks;
  };

  void build(const Instance& instance, Index row, std::span<const Index> open, Scratch& scratch);

  /// Exact for `none`. Otherwise the cost may be too high, as primaries rank by the best backup.
  Choice without(Index resource) const;
  /// The best in each role; `none` where no resource can fill it.
  std::array<Index, 3> leaders() const;

  bool holds(Index resource) const;
  bool would_hold(const PlanCosts& plan) const;

 private:
  struct Entry {
    double key = infinity;
    Index resource = engine::none;
  };
  using Two = std::array<Entry, 2>;

  static void insert(Two& two, Entry entry);
  double primary_key(const PlanCosts& plan) const;

  Two alone_, primaries_, backups_;
  std::array<PlanCosts, 2> primary_costs_;
};

}  // namespace withstand::hardening
