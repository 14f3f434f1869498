#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "lp/highs.hpp"
#include "models/formulation.hpp"
#include "models/network/graph.hpp"
#include "support/monitor.hpp"

namespace withstand::network {

/// Finds the best links for one set of sites after another, on the multicommodity program.
class LinkDesign {
 public:
  /// Solves the relaxation with the sites free. Throws Stopped if there is no time to build it.
  LinkDesign(const Problem& problem, Monitor& monitor);

  /// Of that relaxation: a bound on every design, and each site's share.
  double bound() const { return bound_; }
  std::span<const double> shares() const { return shares_; }

  /// The best design with just these sites. May be empty if that costs `cutoff` or more.
  std::optional<Design> best_for(std::span<const std::size_t> sites, double cutoff);
  /// How many sets no quick bound has ruled out.
  std::size_t programs_solved() const { return programs_solved_; }

 private:
  double route_bound(std::span<const std::size_t> sites) const;
  double dual_bound() const;
  void fix(std::span<const std::size_t> sites);

  const Graph graph_;
  Monitor& monitor_;
  Mip mip_;
  /// The cost that is 1 in the LP.
  double unit_ = 1;
  lp::Simplex relaxation_;
  double bound_ = 0;
  std::vector<double> shares_;
  std::size_t programs_solved_ = 0;
};

}  // namespace withstand::network
