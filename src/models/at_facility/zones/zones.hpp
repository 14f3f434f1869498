#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "withstand/problem.hpp"

namespace withstand::at_facility {

using engine::Index;

struct Zone {
  std::vector<Index> sites;
  /// How many of them open: at least one.
  std::size_t count = 1;
};

/// The designs that take so many sites from each zone. No site is in two.
using Zones = std::vector<Zone>;

/// No more than so many sites may open in all zones together.
inline constexpr std::size_t most_zoned_sites = 12;

/// The problem as dense tables.
struct ZoneTables {
  /// The customers are padded to a multiple of this, with ones that have no demand.
  static constexpr std::size_t lanes = 8;

  /// Every customer with demand must have a penalty.
  explicit ZoneTables(const Problem& problem);

  std::span<const double> trips_to(Index site) const {
    return std::span(first_trips).subspan(site * demands.size(), demands.size());
  }
  /// Infinite from a site to itself.
  double onward(Index from, Index to) const { return onward_trips[from * failures.size() + to]; }

  /// By customer.
  std::vector<double> demands, penalties;
  /// Where each penalty lies between the least and the greatest, from 0 to 1.
  std::vector<double> penalty_shares;
  double least_penalty = infinity;
  double most_penalty = 0;
  /// What follows failures as unlikely as this hardly counts.
  double faint = 0;
  std::vector<double> failures, fixed_costs;
  std::vector<double> first_trips, onward_trips;
};

/// The designs of so many sites that the decisions allow, which must be some.
Zones zones_of(std::span<const engine::Decision> decisions, std::size_t count);

/// Halves the widest zone, and shares out its count in every way. Zones of one site stay whole.
std::vector<Zones> split(Zones zones, const ZoneTables& tables);

}  // namespace withstand::at_facility
