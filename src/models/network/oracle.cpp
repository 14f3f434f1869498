#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "models/kit/site_structure.hpp"
#include "models/network/ascent.hpp"
#include "models/network/definition.hpp"
#include "models/network/forest.hpp"
#include "models/network/graph.hpp"
#include "models/network/search.hpp"
#include "models/network/separator.hpp"

namespace withstand::network {
namespace {

using engine::Cut;
using engine::Decision;
using engine::Selection;

// Some best design has at most one way out of each node, and so uses a link in one direction.
engine::Structure structure_of(const Problem& problem, const Graph& graph) {
  engine::Structure structure = structure_of_sites(problem);
  structure.customers = graph.customers().size();
  if (structure.customers > 0 && structure.fewest_sites == 0) structure.fewest_sites = 1;
  for (Index a = problem.sites.size(); a < graph.arcs().size(); ++a) {
    structure.resources.push_back(
        {.cost = graph.arc(a).cost,
         .decision = graph.usable(a) ? Decision::open_question : Decision::refused,
         .is_site = false,
         .link = graph.arc(a).link});
  }
  const double demand = graph.mean_demand() * structure.customers;
  for (Index v = 0; v < graph.nodes(); ++v) {
    Cut at_most{.constant = -1, .is_requirement = true};
    Cut at_least{.constant = 1, .is_requirement = true};
    double dearest = 0;
    for (const Index a : graph.out(v)) {
      at_most.terms.push_back({a, -1});
      at_least.terms.push_back({a, 1});
      dearest = std::max(dearest, graph.arc(a).cost + demand * graph.arc(a).length);
    }
    structure.ceiling += dearest;
    if (at_most.terms.size() > 1) structure.requirements.push_back(std::move(at_most));
    if (graph.demand(v) > 0) structure.requirements.push_back(std::move(at_least));
  }
  return structure;
}

class NetworkOracle final : public engine::Oracle {
 public:
  explicit NetworkOracle(const Problem& problem) : problem_(problem), graph_(problem) {
    structure_ = structure_of(problem, graph_);
    for (Index a = 0; a < graph_.arcs().size(); ++a) live_.push_back(graph_.usable(a));
  }

  Enclosure price(const Selection& selection, const engine::PriceQuery& /*query*/) const override {
    std::vector<bool> bought(graph_.arcs().size(), false);
    double total = 0;
    for (const Index a : selection) {
      bought[a] = true;
      total += graph_.arc(a).cost;
    }
    std::vector<double> lengths(graph_.nodes() + 1, infinity);
    std::vector<Index> reached{graph_.sink()};
    lengths[graph_.sink()] = 0;
    for (std::size_t k = 0; k < reached.size(); ++k) {
      for (const Index a : graph_.in(reached[k])) {
        const Arc& arc = graph_.arc(a);
        if (!bought[a] || lengths[arc.tail] < infinity) continue;
        lengths[arc.tail] = lengths[arc.head] + arc.length;
        reached.push_back(arc.tail);
      }
    }
    for (const Index v : graph_.customers()) total += graph_.demand(v) * lengths[v];
    return Enclosure::exactly(total);
  }

  Design design(const Selection& selection) const override {
    Design design;
    for (const Index a : selection) {
      if (graph_.is_site(a)) {
        design.open.push_back(a);
      } else {
        design.links.push_back(graph_.arc(a).link);
      }
    }
    return with_used_links(problem_, std::move(design));
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return network::make_separator(graph_, live_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return stride == 1 ? network::make_search(graph_, structure_) : nullptr;
  }

  engine::Devices make_devices() override {
    const auto make = [this](const Selection& start, double cost) {
      return make_ascent(graph_, live_, start, cost);
    };
    return {.ascent = {{flow_ascent, engine::AscentDevice::Role::before_master, make}}};
  }

  /// The sites with the largest shares; every other node starts from its link with the largest.
  Selection round(std::span<const double> x) const override {
    Forest forest(graph_, stranding_charge(structure_));
    for (Index v = 0; v < graph_.nodes(); ++v) {
      double largest = 0;
      for (const Index a : graph_.out(v)) {
        if (graph_.is_site(a) || x[a] <= largest) continue;
        largest = x[a];
        forest.set_exit(v, a);
      }
    }
    // Blurred, so that the many points near one fractional optimum give different designs.
    std::vector<double> blurred(x.begin(), x.end());
    Random random(std::hash<double>{}(std::inner_product(x.begin(), x.end(), x.begin(), 0.0)));
    for (const Index site : graph_.in(graph_.sink())) {
      blurred[site] += 2 * x[site] * (1 - x[site]) * random.uniform(-0.5, 0.5);
    }
    for (const Index site : Oracle::round(blurred)) forest.set_exit(graph_.arc(site).tail, site);
    forest.grow();
    forest.touch_all();
    forest.improve();
    return forest.selection();
  }

  void retire(std::span<const Decision> decisions) override {
    for (Index a = 0; a < live_.size(); ++a)
      live_[a] = live_[a] && decisions[a] != Decision::refused;
  }

 private:
  const Problem& problem_;
  Graph graph_;
  std::vector<bool> live_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* /*run*/) {
  return std::make_unique<NetworkOracle>(problem);
}

}  // namespace withstand::network
