#pragma once

#include <span>
#include <vector>

#include "models/network/graph.hpp"

namespace withstand::network {

/// For one customer, what a unit of its demand is taken to pay from each node on. Most are 0, as
/// the sink's always is.
///
/// Any potentials p make a valid cut. With max(0, p[tail] - p[head] - length) as an arc's
/// multiplier, no route costs less than p[customer].
class Potentials {
 public:
  explicit Potentials(const Graph& graph)
      : values_(graph.nodes() + 1, 0), listed_(values_.size()) {}

  double operator[](Index node) const { return values_[node]; }
  /// Holds every node whose potential is not 0.
  std::span<const Index> nodes() const { return nodes_; }

  void set(Index node, double value) {
    if (!listed_[node]) nodes_.push_back(node);
    listed_[node] = 1;
    values_[node] = value;
  }

  void clear() {
    for (const Index node : nodes_) values_[node] = listed_[node] = 0;
    nodes_.clear();
  }

  /// Calls visit(arc, multiplier) for the arcs out of nodes(); a multiplier not above 0 counts as
  /// 0. No route returns to the customer, so arcs into it are left out.
  template <class Visit>
  void for_multipliers(const Graph& graph, Index customer, Visit visit) const {
    for (const Index node : nodes_) {
      for (const Index a : graph.out(node)) {
        const Arc& arc = graph.arc(a);
        if (arc.head != customer) visit(a, values_[node] - values_[arc.head] - arc.length);
      }
    }
  }

  /// Fills an empty cut, over the arcs that are `live`.
  void make_cut(const Graph& graph, Index customer, const std::vector<bool>& live,
                engine::Cut& cut) const {
    const double demand = graph.demand(customer);
    cut.constant = demand * values_[customer];
    for_multipliers(graph, customer, [&](Index a, double multiplier) {
      if (multiplier <= 0 || !live[a]) return;
      if (multiplier > 1e-12 * values_[customer]) {
        cut.terms.push_back({a, demand * multiplier});
      } else {
        cut.constant -= demand * multiplier;
      }
    });
  }

 private:
  std::vector<double> values_;
  std::vector<char> listed_;
  std::vector<Index> nodes_;
};

}  // namespace withstand::network
