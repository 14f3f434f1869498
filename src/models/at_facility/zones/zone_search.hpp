#pragma once

#include <cstddef>
#include <vector>

#include "engine/tree/cutoff.hpp"
#include "models/at_facility/zones/zone_bound.hpp"
#include "support/monitor.hpp"

// Geometric branch and bound, after "big square small square" (Hansen, Peeters, Richard and Thisse
// 1985), for the designs of a few sites. A node says how many sites open in each of some zones, and
// is split by halving the widest. The LP is weak on such designs: it spreads each site over its
// neighbours, and every customer pairs the fractions as suits its own trips.

namespace withstand::at_facility {

class ZoneSearch {
 public:
  /// For the designs of `whole`. The tables must outlive it.
  ZoneSearch(const ZoneTables& tables, Zones whole);

  /// About how much work it all takes, as ZoneBound counts it, if designs are set aside from this
  /// bound on. By the beam sampling of Chen (1992). Infinite if the monitor says stop.
  double estimate(double threshold, Monitor& monitor);

  /// Goes on for the work that the turn allows, or until a stop. Returns true once every design has
  /// been offered or set aside.
  bool advance(engine::Turn& turn);
  /// After that: no design costs less.
  double bound() const { return bound_; }

 private:
  struct Leaf {
    double bound = 0;
    engine::Selection design;
  };

  /// A part of the tree, which one thread works on.
  struct Descent {
    std::vector<Zones> stack;
    std::vector<Leaf> leaves;
    double least_set_aside = infinity;
    double work = 0;
  };

  void expand(Zones zones, double threshold, ZoneBound& bounds, Descent& descent) const;

  const ZoneTables& tables_;
  Zones whole_;
  std::vector<Zones> stack_;
  /// One a worker.
  std::vector<ZoneBound> bounds_;
  double bound_ = infinity;
};

/// Gives the designs of one count after the other to the zone search, where that looks quicker than
/// the engine's tree. The problem must outlive it.
std::unique_ptr<engine::Device> make_zones_device(const Problem& problem,
                                                  const engine::Structure& structure);

}  // namespace withstand::at_facility
