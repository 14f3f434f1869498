#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "models/network/graph.hpp"
#include "models/network/labels.hpp"
#include "models/network/potentials.hpp"

namespace withstand::network {

/// An arc as the ascent sees it.
struct Share {
  double x = 0;
  /// Over the flows that want the arc: their weights, and by how much they want more than x.
  double weight = 0;
  double excess = 0;
};

/// One customer's flow and potentials in the ascent, held only where they matter.
class Commodity {
 public:
  /// By node and by arc; all 0 between calls.
  struct Scratch {
    explicit Scratch(const Graph& graph)
        : heights(graph.nodes() + 1), slots(graph.nodes() + 1), amounts(graph.arcs().size()) {}
    std::vector<double> heights;
    std::vector<Index> slots;
    std::vector<float> amounts;
  };

  /// Starts on the route that `exits` give it. `unit` is the cost that counts as 1.
  Commodity(const Graph& graph, Index customer, std::span<const Index> exits, double unit,
            Labels& labels);

  std::size_t size() const { return nodes_.size() + flows_.size(); }
  /// Takes in the `working` arcs that are near to having a multiplier, and lets the others go.
  void renew(const Graph& graph, const std::vector<bool>& working, std::span<const Share> shares,
             Scratch& scratch);
  /// The primal gradient step. Moves the flow that it wants towards the arcs with a multiplier, and
  /// adds that to their shares' sums.
  void bid(std::span<Share> shares);
  /// Projects that flow onto the shares, then makes the dual step: potentials rise where flow is
  /// stuck.
  void settle(std::span<const Share> shares);
  void copy_to(Potentials& potentials) const;

 private:
  struct Node {
    Index node = 0;
    /// The potential, times scale_.
    double height = 0;
    double step = 0;
    double surplus = 0;
  };
  struct Flow {
    Index arc = 0;
    /// Positions in nodes_.
    Index tail = 0;
    Index head = 0;
    float length = 0;
    float amount = 0;
    float wanted = 0;
  };

  void set_steps();

  Index customer_;
  /// A heavier flow moves more slowly, and its potentials faster.
  double weight_;
  double scale_;
  /// The first stands for the sink and for every node left out; the second is the customer.
  std::vector<Node> nodes_;
  std::vector<Flow> flows_;
};

}  // namespace withstand::network
