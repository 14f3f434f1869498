#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand::network {

using engine::Index;
using engine::none;

/// What a unit of demand pays to cross the link, on average over its disruptions.
inline double expected_cost(const Link& link) {
  return link.cost * (1 + link.failure_probability * (link.disruption_factor - 1));
}

/// A way out of a node: a link in one direction, or the node's site, which leads to the sink.
struct Arc {
  Index tail = 0;
  Index head = 0;
  /// For each unit of demand.
  double length = 0;
  /// To build the link, or to open the site.
  double cost = 0;
  UsedLink link;
  /// The same link the other way; else some arc that leads back, if there is one.
  Index back = none;
};

/// The network with a sink added, so that a design is one arc out of each node that it uses, and a
/// route is a path to the sink. The arcs are the engine's resources: arc j is site j.
class Graph {
 public:
  explicit Graph(const Problem& problem);

  /// The sink comes after the nodes.
  Index nodes() const { return demands_.size(); }
  Index sink() const { return nodes(); }
  std::span<const Arc> arcs() const { return arcs_; }
  const Arc& arc(Index a) const { return arcs_[a]; }
  bool is_site(Index a) const { return a < sites_; }

  /// These leave out the arcs that no design needs: closed sites, and links out of open ones.
  std::span<const Index> out(Index node) const { return out_[node]; }
  std::span<const Index> in(Index node) const { return in_[node]; }
  bool usable(Index a) const { return usable_[a]; }

  /// Whether a rule tells sites apart, so that a tree may not change its own unasked.
  bool has_ruled_sites() const { return has_ruled_sites_; }

  double demand(Index node) const { return demands_[node]; }
  /// The nodes with demand, neighbours together.
  std::span<const Index> customers() const { return customers_; }
  double mean_demand() const { return mean_demand_; }
  /// Medians over the links, which a few prohibitive ones do not move.
  double typical_length() const { return typical_length_; }
  double typical_cost() const { return typical_cost_; }

 private:
  void add_links(const Network& network);
  void order_customers();

  Index sites_;
  bool has_ruled_sites_;
  std::vector<double> demands_;
  std::vector<Arc> arcs_;
  std::vector<bool> usable_;
  std::vector<std::vector<Index>> out_, in_;
  std::vector<Index> customers_;
  double mean_demand_ = 0;
  double typical_length_ = 0;
  double typical_cost_ = 0;
};

}  // namespace withstand::network
