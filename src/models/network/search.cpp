#include "models/network/search.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <functional>
#include <mutex>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "models/network/forest.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::network {
namespace {

/// An open site, by its place among them, and how far it is over all links.
struct Near {
  double length = infinity;
  Index site = none;
};

class Search final : public engine::SearchState {
 public:
  Search(const Graph& graph, const engine::Structure& structure)
      : graph_(graph),
        charge_(stranding_charge(structure)),
        forest_(graph, charge_),
        cheapest_link_(graph.nodes(), infinity),
        nearest_(graph.nodes()),
        labels_(worker_count(), Labels(graph.nodes() + 1)) {
    for (Index a = 0; a < graph.arcs().size(); ++a) {
      const Arc& arc = graph.arc(a);
      if (graph.is_site(a)) continue;
      cheapest_link_[arc.tail] = std::min(cheapest_link_[arc.tail], arc.cost);
    }
    for (Index v = 0; v < graph.nodes(); ++v) {
      if (graph.demand(v) == 0 || cheapest_link_[v] == infinity) cheapest_link_[v] = 0;
    }
  }

  void load(const engine::Selection& selection) override {
    forest_.load(selection);
    forest_.grow();
    forest_.touch_all();
    forest_.improve();
    undo_ = {none, none};
    list_sites();
    surveyed_ = false;
  }

  std::span<const Index> sites() const override { return sites_; }
  engine::Selection selection() const override {
    Forest polished = forest_;
    polished.polish();
    return polished.selection();
  }
  double cost() const override { return cost_; }
  bool feasible() const override { return forest_.feasible(); }

  double drop_change(Index site) const override {
    survey();
    return losses_[std::ranges::find(sites_, site) - sites_.begin()];
  }

  // Only nodes for which the site beats their second nearest matter, and they form a tree.
  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    survey();
    const Index node = graph_.arc(site).tail;
    const Index exit = forest_.trees().exits[node];
    double change = graph_.arc(site).cost;
    if (exit != none) change -= (cheapest_link_[node] + graph_.arc(exit).cost) / 2;
    std::ranges::copy(losses_, swap_changes.begin());
    Labels& labels = labels_[worker];
    labels.clear();
    labels.relax(node, 0);
    for (Index v = labels.next(); v != none; v = labels.next()) {
      const auto& [first, second] = nearest_[v];
      const double length = labels.key(v);
      change += trip(v, std::min(length, first.length)) - trip(v, first.length);
      if (first.site != none) {
        swap_changes[first.site] +=
            trip(v, std::max(length, first.length)) - trip(v, second.length);
      }
      for (const Index a : graph_.in(v)) {
        const Arc& arc = graph_.arc(a);
        if (length + arc.length < nearest_[arc.tail][1].length) {
          labels.relax(arc.tail, length + arc.length);
        }
      }
    }
    // The estimate knows nothing of the links, so a swap that nearly pays is worth a try.
    const double benefit = cost_ / graph_.nodes();
    for (double& swap : swap_changes) swap += change - benefit;
    return change;
  }

  void apply(Index add, Index drop) override {
    Trees before = forest_.trees();
    if (std::pair(add, drop) == undo_) {
      forest_.restore(earlier_);
      surveyed_ = !surveyed_;
    } else {
      survey();
      mend(add, drop);
      surveyed_ = false;
    }
    earlier_ = std::move(before);
    undo_ = {drop, add};
    list_sites();
  }

 private:
  double trip(Index node, double length) const {
    if (graph_.demand(node) == 0) return 0;
    return length < infinity ? graph_.demand(node) * length : charge_;
  }

  /// Grows again the trees of the site that closes, and of the nodes that the new one is nearest.
  void mend(Index add, Index drop) {
    if (drop != none) {
      for (Index v = 0; v < graph_.nodes(); ++v) {
        const Index site = nearest_[v][0].site;
        if (site != none && sites_[site] == drop) loosen(v);
      }
      forest_.set_exit(graph_.arc(drop).tail, none);
    }
    if (add != none) {
      std::vector<double> unused(sites_.size());
      add_change(add, unused, 0);
      for (const Index v : labels_[0].touched()) {
        if (labels_[0].key(v) < nearest_[v][0].length) loosen(v);
      }
      forest_.set_exit(graph_.arc(add).tail, add);
    }
    forest_.grow();
    forest_.improve();
  }

  void loosen(Index node) {
    if (!graph_.is_site(forest_.trees().exits[node])) forest_.set_exit(node, none);
  }

  void list_sites() {
    cost_ = forest_.cost();
    sites_.clear();
    for (const Index site : graph_.in(graph_.sink())) {
      if (forest_.trees().exits[graph_.arc(site).tail] == site) sites_.push_back(site);
    }
  }

  /// Left until it is needed, as most moves are taken back.
  void survey() const {
    if (surveyed_) return;
    const std::scoped_lock lock(surveying_);
    if (surveyed_) return;
    find_nearest();
    surveyed_ = true;
  }

  /// Finds each node's two nearest open sites, and what closing each would add.
  void find_nearest() const {
    losses_.clear();
    using Reach = std::tuple<double, Index, Index>;
    std::priority_queue<Reach, std::vector<Reach>, std::greater<>> queue;
    for (const Index site : sites_) {
      const Arc& arc = graph_.arc(site);
      queue.emplace(0, arc.tail, losses_.size());
      losses_.push_back(cheapest_link_[arc.tail] - arc.cost);
    }
    std::ranges::fill(nearest_, std::array<Near, 2>{});
    const auto wants = [&](Index v, Index site) {
      return nearest_[v][1].site == none && nearest_[v][0].site != site;
    };
    while (!queue.empty()) {
      const auto [length, v, site] = queue.top();
      queue.pop();
      if (!wants(v, site)) continue;
      nearest_[v][nearest_[v][0].site == none ? 0 : 1] = {length, site};
      for (const Index a : graph_.in(v)) {
        const Arc& arc = graph_.arc(a);
        if (wants(arc.tail, site)) queue.emplace(length + arc.length, arc.tail, site);
      }
    }
    for (const Index v : graph_.customers()) {
      const auto& [first, second] = nearest_[v];
      if (first.site != none) losses_[first.site] += trip(v, second.length) - trip(v, first.length);
    }
  }

  const Graph& graph_;
  double charge_;
  Forest forest_;
  /// What a customer pays at least to leave its node by a link.
  std::vector<double> cheapest_link_;
  double cost_ = 0;
  std::vector<Index> sites_;
  /// If not, the next two are still those of `earlier_`.
  mutable std::atomic<bool> surveyed_ = false;
  mutable std::vector<double> losses_;
  mutable std::vector<std::array<Near, 2>> nearest_;
  mutable std::mutex surveying_;
  /// The move that leads back to `earlier_`.
  std::pair<Index, Index> undo_{none, none};
  Trees earlier_;
  mutable std::vector<Labels> labels_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_search(const Graph& graph,
                                                 const engine::Structure& structure) {
  return std::make_unique<Search>(graph, structure);
}

}  // namespace withstand::network
