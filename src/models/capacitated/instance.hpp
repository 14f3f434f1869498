#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "models/capacitated/routing/lanes.hpp"
#include "problem/rules.hpp"
#include "withstand/problem.hpp"

namespace withstand::capacitated {

using engine::Index;
using engine::none;

/// The customers with demand, and what some of the sites cost them.
struct Instance {
  Instance() = default;
  /// Throws InputError if that does not fit in memory.
  Instance(const Problem& problem, std::span<const std::size_t> sites);

  std::size_t customers() const { return rows.size(); }
  bool must_be_served(std::size_t customer) const { return penalties[customer] == stranding_cost; }

  /// Each customer's position in Problem::customers.
  std::vector<Index> rows;
  /// Padded with zeros.
  std::vector<double> demands;
  /// Padded too. For a customer who must be served, `stranding_cost`.
  std::vector<double> penalties;
  /// More than twice what any chain of moves between sites costs a unit of demand.
  double stranding_cost = 0;
  double total_demand = 0;
  double required_demand = 0;
  /// By site. None is more than twice the total demand, which is as good as no limit.
  std::vector<double> capacities;
  /// By site, then by customer; padded, and infinite where a customer is better left unserved,
  /// except in a chain. Empty for the other sites.
  std::vector<std::vector<double>> costs;
};

/// The factor for a row of a program whose largest term is `amount`. A solver's tolerances are
/// absolute, but it finds cuts more easily among whole numbers, so ordinary amounts stay as they
/// are.
constexpr double scale_of(double amount) { return amount < 1 || amount > 1e5 ? 1e3 / amount : 1; }

/// Whether each of these sites has room for more than all of the demand.
bool have_ample_capacity(const Problem& problem, std::span<const std::size_t> sites);

}  // namespace withstand::capacitated
