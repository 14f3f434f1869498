#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "models/at_facility/paths/legs.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"

// Depth-first branch and bound for the best order in which to try a design's sites
// (Albareda-Sambola, Hinojosa and Puerto 2015). An order j_1, ..., j_k costs
//   Σ_r (q_1 ··· q_(r−1)) d(j_(r−1), j_r) + (q_1 ··· q_k) φ,
// where j_0 is the customer.

namespace withstand::at_facility {

/// A design's sites, numbered from 0, and the trips between them.
struct OpenSites {
  OpenSites(const Problem& problem, std::span<const Index> open);

  struct Arrival {
    /// No trip from another open site to this one costs less.
    double cost = infinity;
    double failure = 0;
    Index visit = 0;
  };

  UnitCosts costs;
  std::vector<Index> sites;
  std::vector<double> failure;
  std::vector<Legs> onward;
  /// By falling cost / (1 - failure): the reverse of the best order, if trips cost only that.
  std::vector<Arrival> arrivals;
};

struct Order {
  /// Each trip made, to a position in OpenSites::sites.
  Legs trips;
  /// For each unit of demand. No order costs less than `bound`.
  double cost = 0;
  double bound = 0;
  /// False if the steps ran out before the two met.
  bool proven = true;
};

/// Branch and bound over orders. A trip counts only with the probability that all before it failed,
/// so a poor start is refuted within a few trips, and the search ends where the rest is below the
/// tolerance. Bounds on what is left after a set of sites are kept, and serve later customers too.
class OrderSearch {
 public:
  /// The steps run out at once when the monitor, if there is one, says stop.
  explicit OrderSearch(const OpenSites& open, Monitor* monitor = nullptr);

  /// The penalty must be finite. The order may end where the rest is below rounding.
  const Order& find(std::size_t customer, double penalty, double tolerance, std::size_t steps);

 private:
  struct Known {
    std::uint64_t key = 0;
    double bound = 0;
  };

  bool stopped() const { return monitor_ != nullptr && monitor_->should_stop(); }
  void extend(double negligible);
  double arrival_bound() const;
  /// A lower bound on the unit cost from here on.
  double explore(const Legs& legs, std::uint64_t visited, double reached, double spent,
                 double rest);
  double visit(const Leg& leg, std::uint64_t visited, double reached, double spent);
  void remember(std::uint64_t key, double bound);
  bool hopeless(double cost) const { return cost >= best_.cost * (1 - tolerance_); }

  const OpenSites& open_;
  Monitor* monitor_;
  Legs first_, path_;
  std::vector<std::uint8_t> tried_;
  std::vector<Known> known_;
  std::size_t stored_ = 0;
  Order best_;
  double penalty_ = 0;
  double tolerance_ = 0;
  std::size_t steps_left_ = 0;
};

}  // namespace withstand::at_facility
