#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "models/network/graph.hpp"
#include "models/network/labels.hpp"
#include "support/random.hpp"

// A Prim-Dijkstra construction (Alpert et al. 1995), then local search by rehanging subtrees. For a
// set of open sites it lowers
//   Σ_a (build cost_a + load_a length_a)
// over the forests that are rooted at them.

namespace withstand::network {

/// A design as the search holds it: trees, each rooted at an open site.
struct Trees {
  /// The arc that each node leaves by; `none` at an unused junction or a stranded customer.
  std::vector<Index> exits;
  /// The demand that leaves by it, and the length of the way from the node to its site.
  std::vector<double> loads, lengths;
};

/// Builds and improves the links for a set of open sites.
class Forest {
 public:
  /// Each stranded customer adds `charge` to the cost.
  Forest(const Graph& graph, double charge);

  const Trees& trees() const { return trees_; }
  void restore(const Trees& trees) { trees_ = trees; }
  engine::Selection selection() const;
  double cost() const;
  bool feasible() const;

  /// Any exits may be set, even in circles, provided that grow() follows.
  void set_exit(Index node, Index arc);
  /// Takes the exits of a selection. Of several at a node, the site wins.
  void load(const engine::Selection& selection);
  /// Keeps the exits that lead to a site, and connects the other customers as if a few
  /// shared each link. With `noise`, each link's cost is blurred.
  void grow(Random* noise = nullptr);

  /// Hangs subtrees elsewhere, turned around if need be, while that pays. It looks at the nodes
  /// near a change. A tree may also exchange its site for another of its own.
  void improve();
  /// Tears out a patch of links here and there and grows it again, where that pays.
  void polish();
  /// Makes the next improve() look at every node.
  void touch_all();

 private:
  bool attached(Index node) const { return trees_.exits[node] != none; }
  Index parent(Index node) const { return graph_.arc(trees_.exits[node]).head; }
  void list_subtree(Index top);
  void settle();
  void settle_lengths(Index top);
  void settle_loads(Index node);
  void touch(Index node);
  void touch_around(Index node);

  double mark_subtree(Index top);
  void rehang(Index top);
  void turn_to(Index arc, Index top);
  void tear_out(Index centre, std::size_t size);

  enum class Mark : std::uint8_t { outside, inside, freed };

  const Graph& graph_;
  double charge_;
  Trees trees_;
  Labels labels_;
  /// The nodes that improve() has yet to look at, and those whose exit has been set.
  std::vector<Index> pending_, changed_;
  std::vector<bool> is_pending_;
  std::vector<Index> order_, chain_;
  std::vector<Mark> marks_;
  /// What it adds to make a node the top of the subtree in hand.
  std::vector<double> turning_;
};

}  // namespace withstand::network
