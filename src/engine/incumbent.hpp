#pragma once

#include <cstddef>
#include <optional>

#include "engine/oracle.hpp"
#include "support/monitor.hpp"

namespace withstand::engine {

/// The best design so far.
class Incumbent {
 public:
  Incumbent(const Oracle& oracle, Monitor& monitor) : oracle_(oracle), monitor_(&monitor) {}

  /// One that reports nothing, for another thread.
  Incumbent quiet_copy() const;

  /// Prices a selection, which may be infeasible, and keeps it if it is better.
  bool offer(const Selection& selection);
  /// The same for one whose cost may have fallen.
  bool offer_again(const Selection& selection);

  bool found() const { return cost_ < infinity; }
  double cost() const { return cost_; }
  const Selection& selection() const { return selection_; }
  std::optional<Design> design() const;

 private:
  const Oracle& oracle_;
  Monitor* monitor_;
  Selection selection_;
  double cost_ = infinity;
};

}  // namespace withstand::engine
