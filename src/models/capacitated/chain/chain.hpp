#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "models/capacitated/instance.hpp"
#include "problem/hazards.hpp"

// Two-stage, multi-commodity distribution design (Geoffrion and Graves 1974), with failures. In an
// outcome, site j is available to the extent a_j and source s to the extent b_s:
//   min  Σ c_ij y_ij + Σ p_i u_i + Σ g_rj w_rjk
//   Σ_j y_ij + u_i = d_i,  y_ij ≤ a_j d_i                     for each customer and product
//   Σ_{i needs k} y_ij = Σ_r w_rjk                            for each site and product k
//   floor_j ≤ Σ_i y_ij ≤ a_j U_j,  Σ_jk w_rjk ≤ b_s U_r       for each site, and supply r of s
// and over all outcomes, E Σ_{i in the group, j near i} y_ij ≥ the group's target.

namespace withstand::capacitated {

/// A row of a source.
struct SupplyRow {
  /// The source's part number, and the row's position among its supplies.
  Index part = 0;
  std::size_t position = 0;
  Supply supply;
  /// By site, with the unit cost.
  std::vector<double> inbound;
};

/// What some of the sites and sources can do. Parts go by their numbers (problem/parts.hpp).
struct Chain {
  /// The parts are in rising order.
  Chain(const Problem& problem, std::span<const Index> parts);

  std::size_t customers() const { return instance.customers(); }
  std::size_t groups() const { return targets.size(); }
  bool is_site(Index part) const { return part < floors.size(); }
  /// No design sends more from a supply to a site.
  double most_inbound(const SupplyRow& row, Index site, std::size_t product) const;

  Instance instance;
  bool has_sources = false;
  /// By customer.
  std::vector<Index> product_of, group_of;
  std::vector<double> product_demands;
  /// By group: the demand, and how much of it must be near. Empty without a promise.
  std::vector<double> group_demands, targets;
  /// By site, then by customer.
  std::vector<std::vector<char>> near;
  /// By site.
  std::vector<double> floors;
  std::vector<SupplyRow> supplies;
  /// By part. An optional source is one that a design may lack.
  std::vector<double> fixed_costs, capacities;
  std::vector<char> is_optional_source;
  /// Those that can happen.
  std::vector<State> states;
  /// For a unit of demand: a usual way from a source to a customer, the dearest, and the highest
  /// penalty that is finite.
  double usual_cost = 0;
  double dearest_cost = 0;
  double highest_penalty = 0;
};

}  // namespace withstand::capacitated
