#include "models/network/graph.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace withstand::network {
namespace {

template <class Value>
double positive_median(const std::vector<Link>& links, Value value_of) {
  std::vector<double> values;
  for (const Link& link : links) {
    if (value_of(link) > 0) values.push_back(value_of(link));
  }
  if (values.empty()) return 0;
  std::ranges::nth_element(values, values.begin() + values.size() / 2);
  return values[values.size() / 2];
}

}  // namespace

Graph::Graph(const Problem& problem)
    : sites_(problem.sites.size()),
      has_ruled_sites_(!problem.one_per.empty() || !problem.rules.empty() ||
                       problem.alternatives > 1),
      demands_(problem.network.nodes.size(), 0),
      out_(nodes() + 1),
      in_(nodes() + 1),
      typical_length_(positive_median(problem.network.links, expected_cost)),
      typical_cost_(
          positive_median(problem.network.links, [](const Link& l) { return l.build_cost; })) {
  const Network& network = problem.network;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    demands_[network.customer_nodes[i]] += problem.customers[i].demand;
  }
  std::vector<bool> is_open(nodes(), false);
  for (Index j = 0; j < sites_; ++j) {
    const auto node = static_cast<Index>(network.site_nodes[j]);
    arcs_.push_back({node, sink(), 0, problem.sites[j].fixed_cost});
    is_open[node] = problem.sites[j].status == SiteStatus::open;
  }
  add_links(network);
  for (Index a = 0; a < arcs_.size(); ++a) {
    usable_.push_back(is_site(a) ? problem.sites[a].status != SiteStatus::closed
                                 : !is_open[arcs_[a].tail]);
    if (!usable_[a]) continue;
    out_[arcs_[a].tail].push_back(a);
    in_[arcs_[a].head].push_back(a);
  }
  order_customers();
}

void Graph::add_links(const Network& network) {
  std::map<std::pair<Index, Index>, Index> one_way;
  for (std::size_t k = 0; k < network.links.size(); ++k) {
    const Link& link = network.links[k];
    const auto from = static_cast<Index>(link.from);
    const auto to = static_cast<Index>(link.to);
    if (from == to) continue;
    const Index a = arcs_.size();
    arcs_.push_back({from, to, expected_cost(link), link.build_cost, {k, false}});
    if (network.directed) {
      one_way.emplace(std::pair(from, to), a);
    } else {
      arcs_.push_back({to, from, expected_cost(link), link.build_cost, {k, true}, a});
      arcs_[a].back = a + 1;
    }
  }
  for (Arc& arc : arcs_) {
    const auto back = one_way.find({arc.head, arc.tail});
    if (back != one_way.end()) arc.back = back->second;
  }
}

// Small patches, each grown breadth first from the rim of an earlier one.
void Graph::order_customers() {
  constexpr std::size_t patch_size = 16;  ///< Customers that are numbered together.
  std::vector<bool> listed(nodes() + 1, false);
  listed[sink()] = true;
  std::vector<Index> seeds, patch;
  for (Index v = nodes(); v-- > 0;) seeds.push_back(v);
  while (!seeds.empty()) {
    patch.assign(1, seeds.back());
    seeds.pop_back();
    std::size_t taken = 0;
    for (std::size_t k = 0; k < patch.size(); ++k) {
      const Index v = patch[k];
      if (listed[v]) continue;
      if (taken == patch_size) {
        seeds.push_back(v);
        continue;
      }
      listed[v] = true;
      ++taken;
      if (demands_[v] > 0) customers_.push_back(v);
      for (const Index a : out_[v]) patch.push_back(arcs_[a].head);
      for (const Index a : in_[v]) patch.push_back(arcs_[a].tail);
    }
  }
  for (const Index v : customers_) mean_demand_ += demands_[v] / customers_.size();
}

}  // namespace withstand::network
