#include "models/network/separator.hpp"

#include <algorithm>

#include "models/network/labels.hpp"
#include "models/network/potentials.hpp"

namespace withstand::network {
namespace {

/// A smaller flow or capacity counts as none.
constexpr double trickle = 1e-11;
constexpr double longest_first_step = 10;  ///< That a cut charges for, in typical lengths.

class FlowSeparator final : public engine::Separator {
 public:
  FlowSeparator(const Graph& graph, const std::vector<bool>& live)
      : graph_(graph),
        live_(live),
        flows_(graph.arcs().size(), 0),
        on_route_(graph.nodes() + 1, false),
        potentials_(graph),
        forward_(graph.nodes() + 1),
        backward_(graph.nodes() + 1),
        feeders_(graph.nodes() + 1, 0) {}

  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    customer_ = graph_.customers()[customer];
    x_ = query.x;
    potentials_.clear();
    for (const Index a : used_) {
      flows_[a] = 0;
      on_route_[graph_.arc(a).tail] = false;
    }
    used_.clear();

    double missing = 1;
    double cost = 0;
    // Any potentials are valid, so a flow that takes too many paths may be left unfinished.
    for (std::size_t paths = 0; missing > 1e-9 && paths < 100 + flows_.size(); ++paths) {
      if (!find_path()) {
        if (missing < 1e-5) break;
        require_way_out(cut);
        return true;
      }
      const double sent = send(missing);
      missing -= sent;
      cost += sent * potentials_[customer_];
    }
    cost += missing * potentials_[customer_];
    if (graph_.demand(customer_) * cost <= query.theta) return false;
    lift();
    potentials_.make_cut(graph_, customer_, live_, cut);
    return true;
  }

 private:
  double room(Index a) const { return live_[a] ? x_[a] - flows_[a] : 0; }

  /// The cheapest way to send more. The potentials rise no more than they must to prove it.
  bool find_path() {
    forward_.clear();
    forward_.relax(customer_, 0);
    for (Index v = forward_.next(); v != graph_.sink(); v = forward_.next()) {
      if (v == none) return false;
      const auto step = [&](Index a, Index next, double length) {
        const double reduced = std::max(0.0, length + potentials_[next] - potentials_[v]);
        forward_.relax(next, forward_.key(v) + reduced, a);
      };
      for (const Index a : graph_.out(v)) {
        if (room(a) > trickle) step(a, graph_.arc(a).head, graph_.arc(a).length);
      }
      if (!on_route_[v]) continue;
      for (const Index a : graph_.in(v)) {
        if (flows_[a] > trickle) step(a, graph_.arc(a).tail, -graph_.arc(a).length);
      }
    }
    const double total = forward_.key(graph_.sink());
    for (const Index v : forward_.touched()) {
      if (forward_.key(v) < total) potentials_.set(v, potentials_[v] + total - forward_.key(v));
    }
    return true;
  }

  double send(double amount) {
    const auto along_path = [&](auto visit) {
      for (Index v = graph_.sink(); v != customer_;) {
        const Index a = forward_.arc(v);
        const bool forwards = graph_.arc(a).head == v;
        visit(a, forwards);
        v = forwards ? graph_.arc(a).tail : graph_.arc(a).head;
      }
    };
    along_path(
        [&](Index a, bool forwards) { amount = std::min(amount, forwards ? room(a) : flows_[a]); });
    along_path([&](Index a, bool forwards) {
      flows_[a] += forwards ? amount : -amount;
      on_route_[graph_.arc(a).tail] = true;
      used_.push_back(a);
    });
    return amount;
  }

  /// A cut-set inequality: some arc must leave the nodes that the last search reached. Nodes that
  /// merely lead into the dead end are taken off first, so that every customer behind it finds the
  /// same one.
  void require_way_out(engine::Cut& cut) {
    const std::span<const Index> reached = forward_.touched();
    const auto inside = [&](Index v) { return forward_.key(v) < infinity && feeders_[v] != none; };
    const auto feeds = [&](Index a) { return live_[a] && x_[a] > 0 && inside(graph_.arc(a).head); };
    std::size_t customers = 0;
    for (const Index v : reached) {
      customers += graph_.demand(v) > 0 ? 1 : 0;
      for (const Index a : graph_.out(v)) feeders_[graph_.arc(a).head] += feeds(a) ? 1 : 0;
    }
    std::vector<Index> unfed;
    if (feeders_[customer_] == 0) unfed.push_back(customer_);
    while (!unfed.empty() && customers > 1) {
      const Index v = unfed.back();
      unfed.pop_back();
      feeders_[v] = none;
      customers -= graph_.demand(v) > 0 ? 1 : 0;
      for (const Index a : graph_.out(v)) {
        if (feeds(a) && --feeders_[graph_.arc(a).head] == 0) unfed.push_back(graph_.arc(a).head);
      }
    }
    cut = {.constant = 1, .is_requirement = true};
    for (const Index v : reached) {
      for (const Index a : graph_.out(v)) {
        if (inside(v) && live_[a] && !inside(graph_.arc(a).head)) cut.terms.push_back({a, 1});
      }
    }
    for (const Index v : reached) feeders_[v] = 0;
  }

  /// Lifting. Raises the potentials off the routes, so that as few links as may be get a
  /// multiplier, and no arc with a share does.
  void lift() {
    backward_.clear();
    spread();
    for (const Index v : forward_.touched()) backward_.relax(v, -forward_.key(v));
    for (const Index v : forward_.touched()) {
      for (const Index a : graph_.out(v)) {
        const Arc& arc = graph_.arc(a);
        if (on_route_[v] || room(a) <= trickle || forward_.key(arc.head) < infinity) continue;
        backward_.relax(v, arc.length + potentials_[arc.head]);
      }
    }
    for (Index v = backward_.next(); v != none; v = backward_.next()) {
      for (const Index a : graph_.in(v)) {
        const Arc& arc = graph_.arc(a);
        if (on_route_[arc.tail] || room(a) <= trickle || forward_.key(arc.tail) == infinity)
          continue;
        backward_.relax(arc.tail, backward_.key(v) + arc.length);
      }
    }
    spread();
    for (const Index v : forward_.touched()) potentials_.set(v, -forward_.key(v));

    // The customer leaves by exactly one arc, so raising its own potential loses nothing at x, and
    // charges for a longer first step.
    double highest = potentials_[customer_];
    for (const Index a : graph_.out(customer_)) {
      const Arc& arc = graph_.arc(a);
      if (!live_[a] || arc.length > longest_first_step * graph_.typical_length()) continue;
      highest = std::max(highest, arc.length + potentials_[arc.head]);
    }
    potentials_.set(customer_, highest);
  }

  /// Passes potentials on along the links, less their lengths, up to the limits in backward_.
  /// The keys are their negatives.
  void spread() {
    forward_.clear();
    for (const Index v : potentials_.nodes()) forward_.relax(v, -potentials_[v]);
    for (Index v = forward_.next(); v != none; v = forward_.next()) {
      for (const Index a : graph_.out(v)) {
        const Arc& arc = graph_.arc(a);
        if (!live_[a] || arc.head == graph_.sink() || on_route_[arc.head]) continue;
        const double value = std::min(-forward_.key(v) - arc.length, backward_.key(arc.head));
        if (value > 0) forward_.relax(arc.head, -value);
      }
    }
  }

  const Graph& graph_;
  const std::vector<bool>& live_;
  Index customer_ = 0;
  std::span<const double> x_;
  std::vector<double> flows_;
  std::vector<Index> used_;
  std::vector<bool> on_route_;
  Potentials potentials_;
  Labels forward_, backward_;
  std::vector<Index> feeders_;
};

}  // namespace

std::unique_ptr<engine::Separator> make_separator(const Graph& graph,
                                                  const std::vector<bool>& live) {
  return std::make_unique<FlowSeparator>(graph, live);
}

}  // namespace withstand::network
