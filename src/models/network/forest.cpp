#include "models/network/forest.hpp"

#include <algorithm>
#include <utility>

#include "support/cancel.hpp"

namespace withstand::network {
namespace {

constexpr double usual_sharers = 3;         ///< Customers who are taken to share a link.
constexpr double most_sharers = 6;          ///< The same with noise.
constexpr std::size_t looks_per_node = 50;  ///< Each move pays, so this is only against rounding.
constexpr std::size_t looks_between_stops = 64;  ///< A look can pass over a whole tree.
constexpr std::size_t polishing_work = 400'000;  ///< Tries times nodes, as each passes over all.
constexpr std::size_t smallest_patch = 5;        ///< Nodes that a try tears out.
constexpr std::size_t patch_sizes = 25;          ///< It draws one of so many, from there up.

}  // namespace

Forest::Forest(const Graph& graph, double charge)
    : graph_(graph),
      charge_(charge),
      trees_{std::vector(graph.nodes() + 1, none), std::vector(graph.nodes() + 1, 0.0),
             std::vector(graph.nodes() + 1, 0.0)},
      labels_(graph.nodes() + 1),
      is_pending_(graph.nodes() + 1, false),
      marks_(graph.nodes() + 1, Mark::outside),
      turning_(graph.nodes() + 1) {}

engine::Selection Forest::selection() const {
  engine::Selection arcs = trees_.exits;
  std::erase(arcs, none);
  std::ranges::sort(arcs);
  return arcs;
}

double Forest::cost() const {
  double total = 0;
  for (Index v = 0; v < graph_.nodes(); ++v) {
    if (attached(v)) {
      total += graph_.arc(trees_.exits[v]).cost + graph_.demand(v) * trees_.lengths[v];
    } else if (graph_.demand(v) > 0) {
      total += charge_;
    }
  }
  return total;
}

bool Forest::feasible() const {
  return std::ranges::all_of(graph_.customers(), [&](Index v) { return attached(v); });
}

void Forest::set_exit(Index node, Index arc) {
  trees_.exits[node] = arc;
  changed_.push_back(node);
}

void Forest::load(const engine::Selection& selection) {
  std::ranges::fill(trees_.exits, none);
  for (const Index a : selection) {
    if (graph_.usable(a) && !attached(graph_.arc(a).tail)) trees_.exits[graph_.arc(a).tail] = a;
  }
}

/// Fills order_, parents first.
void Forest::list_subtree(Index top) {
  order_.assign(1, top);
  for (std::size_t k = 0; k < order_.size(); ++k) {
    for (const Index a : graph_.in(order_[k])) {
      if (trees_.exits[graph_.arc(a).tail] == a) order_.push_back(graph_.arc(a).tail);
    }
  }
}

void Forest::settle_lengths(Index top) {
  list_subtree(top);
  for (const Index v : order_) {
    if (attached(v))
      trees_.lengths[v] = trees_.lengths[parent(v)] + graph_.arc(trees_.exits[v]).length;
  }
}

/// From a node to its site. Junctions left without a load are let go.
void Forest::settle_loads(Index node) {
  while (attached(node)) {
    double load = graph_.demand(node);
    for (const Index a : graph_.in(node)) {
      if (trees_.exits[graph_.arc(a).tail] == a) load += trees_.loads[graph_.arc(a).tail];
    }
    trees_.loads[node] = load;
    const Index next = parent(node);
    if (load == 0 && next != graph_.sink()) trees_.exits[node] = none;
    touch(node);
    node = next;
  }
}

void Forest::settle() {
  list_subtree(graph_.sink());
  std::ranges::fill(trees_.loads, 0);
  for (std::size_t k = order_.size(); k-- > 1;) {
    const Index v = order_[k];
    trees_.loads[v] += graph_.demand(v);
    trees_.loads[parent(v)] += trees_.loads[v];
    if (trees_.loads[v] == 0 && parent(v) != graph_.sink()) trees_.exits[v] = none;
  }
}

// Prim's algorithm, with the way to the site counted in. A junction's links are not yet paid for.
void Forest::grow(Random* noise) {
  const double demand =
      (noise != nullptr ? noise->uniform(1, most_sharers) : usual_sharers) * graph_.mean_demand();
  std::vector<Index> wanted = trees_.exits;
  settle_lengths(graph_.sink());
  std::ranges::fill(trees_.exits, none);
  for (const Index v : order_) trees_.exits[v] = wanted[v];
  std::ranges::fill(turning_, 0);

  labels_.clear();
  const auto offer = [&](Index a) {
    const Arc& arc = graph_.arc(a);
    const double blur = noise != nullptr ? noise->uniform(0.5, 1.5) : 1;
    const double key =
        turning_[arc.head] + blur * arc.cost + demand * (arc.length + trees_.lengths[arc.head]);
    labels_.relax(arc.tail, wanted[arc.tail] == a ? -1 : key, a);
  };
  for (Index v = 0; v < graph_.nodes(); ++v) {
    if (attached(v)) continue;
    for (const Index a : graph_.out(v)) {
      if (attached(graph_.arc(a).head)) offer(a);
    }
  }
  for (Index v = labels_.next(); v != none; v = labels_.next()) {
    const Arc& exit = graph_.arc(trees_.exits[v] = labels_.arc(v));
    if (trees_.exits[v] != wanted[v] && graph_.demand(v) > 0) changed_.push_back(v);
    trees_.lengths[v] = trees_.lengths[exit.head] + exit.length;
    if (graph_.demand(v) == 0) turning_[v] = turning_[exit.head] + exit.cost;
    for (const Index a : graph_.in(v)) {
      if (!attached(graph_.arc(a).tail)) offer(a);
    }
  }
  settle();
  for (const Index node : std::exchange(changed_, {})) {
    for (Index v = node; attached(v); v = parent(v)) touch(v);
    touch_around(node);
  }
}

void Forest::touch(Index node) {
  if (is_pending_[node] || !attached(node)) return;
  is_pending_[node] = true;
  pending_.push_back(node);
}

void Forest::touch_around(Index node) {
  touch(node);
  for (const Index a : graph_.in(node)) touch(graph_.arc(a).tail);
}

void Forest::touch_all() {
  for (Index v = 0; v < graph_.nodes(); ++v) touch(v);
}

void Forest::improve() {
  const std::size_t most_looks = looks_per_node * graph_.nodes();
  for (std::size_t k = 0; k < pending_.size(); ++k) {
    if (k % looks_between_stops == 0) cancel_point();
    const Index v = pending_[k];
    is_pending_[v] = false;
    if (attached(v) && k < most_looks) rehang(v);
  }
  pending_.clear();
}

void Forest::polish() {
  const std::size_t tries =
      std::min<std::size_t>(graph_.nodes() / 3, polishing_work / graph_.nodes());
  Random random(1);
  Trees best = trees_;
  double least = cost();
  for (std::size_t k = 0; k < tries; ++k) {
    tear_out(random.below(graph_.nodes()), smallest_patch + random.below(patch_sizes));
    grow(&random);
    improve();
    if (const double now = cost(); now < least) {
      least = now;
      best = trees_;
    } else {
      trees_ = best;
    }
  }
}

void Forest::tear_out(Index centre, std::size_t size) {
  labels_.clear();
  labels_.relax(centre, 0);
  for (Index v = labels_.next(); v != none && size-- > 0; v = labels_.next()) {
    if (!graph_.is_site(trees_.exits[v])) set_exit(v, none);
    for (const Index a : graph_.in(v)) {
      labels_.relax(graph_.arc(a).tail, labels_.key(v) + graph_.arc(a).length);
    }
  }
}

/// Marks the subtree and the junctions that only it uses. Returns what its way to a site costs.
double Forest::mark_subtree(Index top) {
  const double load = trees_.loads[top];
  list_subtree(top);
  turning_[top] = 0;
  for (const Index v : order_) {
    marks_[v] = Mark::inside;
    if (v == top) continue;
    const Arc& exit = graph_.arc(trees_.exits[v]);
    turning_[v] = infinity;
    if (exit.back == none || !graph_.usable(exit.back)) continue;
    const Arc& back = graph_.arc(exit.back);
    turning_[v] = turning_[exit.head] + back.cost - exit.cost +
                  (load - trees_.loads[v]) * back.length - trees_.loads[v] * exit.length;
  }
  double cost = graph_.arc(trees_.exits[top]).cost + load * trees_.lengths[top];
  chain_.assign(1, parent(top));
  while (true) {
    const Index v = chain_.back();
    if (!attached(v) || parent(v) == graph_.sink() || trees_.loads[v] > load) return cost;
    marks_[v] = Mark::freed;
    cost += graph_.arc(trees_.exits[v]).cost;
    chain_.push_back(parent(v));
  }
}

void Forest::rehang(Index top) {
  const bool is_root = parent(top) == graph_.sink();
  if (is_root && graph_.has_ruled_sites()) return;
  if (is_root && graph_.out(top).size() == 1) return;  // a site that must open has no links out
  const double load = trees_.loads[top];
  double best = mark_subtree(top) * (1 - 1e-9);
  Index last_arc = none;
  labels_.clear();
  const auto leave = [&](Index v, double so_far) {
    if (so_far >= best) return;
    for (const Index a : graph_.out(v)) {
      const Arc& arc = graph_.arc(a);
      if (graph_.is_site(a) != is_root || marks_[arc.head] == Mark::inside) continue;
      const double cost = so_far + arc.cost + load * arc.length;
      if (!is_root && (marks_[arc.head] == Mark::freed || !attached(arc.head))) {
        if (cost < best) labels_.relax(arc.head, cost, a);
      } else if (cost + load * trees_.lengths[arc.head] < best) {
        best = cost + load * trees_.lengths[arc.head];
        last_arc = a;
      }
    }
  };
  for (const Index v : order_) leave(v, turning_[v]);
  for (Index v = labels_.next(); v != none; v = labels_.next()) leave(v, labels_.key(v));

  // Back along the new way, to where it leaves the subtree.
  Index first_arc = last_arc;
  while (first_arc != none && marks_[graph_.arc(first_arc).tail] != Mark::inside) {
    trees_.exits[graph_.arc(first_arc).tail] = first_arc;
    first_arc = labels_.arc(graph_.arc(first_arc).tail);
  }
  for (const Index v : order_) marks_[v] = Mark::outside;
  for (const Index v : chain_) marks_[v] = Mark::outside;
  if (last_arc == none) return;

  turn_to(first_arc, top);
  settle_lengths(graph_.arc(last_arc).tail);
  for (const Index v : order_) touch_around(v);
  settle_loads(top);
  for (const Index v : chain_) settle_loads(v);
}

/// Makes the subtree leave by `arc`, and turns the links between its tail and the old top.
void Forest::turn_to(Index arc, Index top) {
  for (Index v = graph_.arc(arc).tail; v != top; v = graph_.arc(arc).tail) {
    arc = graph_.arc(std::exchange(trees_.exits[v], arc)).back;
  }
  trees_.exits[top] = arc;
}

}  // namespace withstand::network
