#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "models/network/checks.hpp"
#include "models/network/definition.hpp"
#include "models/network/graph.hpp"
#include "models/network/labels.hpp"
#include "withstand/error.hpp"

// Shortest paths to the nearest open site (Dijkstra 1959), with a link at its expected cost
//   c (1 + q (disruption factor − 1)).

namespace withstand::network {
namespace {

/// A node's cheapest way to an open site.
struct Way {
  double length = infinity;
  std::size_t site = 0;
  /// Empty at the site.
  std::optional<UsedLink> first;
};

std::size_t start_of(const Network& network, UsedLink used) {
  return used.reversed ? network.links[used.link].to : network.links[used.link].from;
}

std::size_t end_of(const Network& network, UsedLink used) {
  return start_of(network, {used.link, !used.reversed});
}

std::vector<bool> links_in(const Network& network, const Design& design) {
  std::vector<bool> chosen(network.links.size(), false);
  for (const UsedLink& used : design.links) {
    if (used.link >= chosen.size()) {
      throw InputError(fmt::format("the design has link {}, but the network has only {} links",
                                   used.link, chosen.size()));
    }
    if (used.reversed && network.directed) {
      throw InputError(fmt::format("the design goes from {} to {}, against a one-way link",
                                   network.nodes[start_of(network, used)],
                                   network.nodes[end_of(network, used)]));
    }
    chosen[used.link] = true;
  }
  return chosen;
}

std::vector<Way> cheapest_ways(const Network& network, const Design& design) {
  const std::vector<bool> chosen = links_in(network, design);
  std::vector<std::vector<UsedLink>> into(network.nodes.size());
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    const Link& link = network.links[k];
    if (!chosen[k] && link.build_cost > 0) continue;
    into[link.to].push_back({k, false});
    if (!network.directed) into[link.from].push_back({k, true});
  }
  std::vector<Way> ways(network.nodes.size());
  Labels queue(ways.size());
  for (const std::size_t site : design.open) {
    ways[network.site_nodes[site]] = {0, site};
    queue.relax(network.site_nodes[site], 0);
  }
  for (Index node = queue.next(); node != none; node = queue.next()) {
    for (const UsedLink used : into[node]) {
      const std::size_t start = start_of(network, used);
      const double length = ways[node].length + expected_cost(network.links[used.link]);
      if (length >= ways[start].length) continue;
      ways[start] = {length, ways[node].site, used};
      queue.relax(start, length);
    }
  }
  return ways;
}

std::vector<UsedLink> used_links(const Problem& problem, const Design& design) {
  const Network& network = problem.network;
  std::vector<Way> ways = cheapest_ways(network, design);
  std::vector<UsedLink> links;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    if (problem.customers[i].demand == 0) continue;
    std::size_t node = network.customer_nodes[i];
    while (const auto used = std::exchange(ways[node].first, std::nullopt)) {
      links.push_back(*used);
      node = end_of(network, *used);
    }
  }
  std::ranges::sort(links, {}, &UsedLink::link);
  return links;
}

}  // namespace

Pricing price(const Problem& problem, const Design& design, Monitor* /*run*/) {
  check_network(problem);
  if (!design.hardened.empty()) throw InputError("the network model has no hardened sites");
  const Network& network = problem.network;
  Pricing pricing;
  for (const std::size_t site : design.open) pricing.costs.fixed += problem.sites[site].fixed_cost;
  const std::vector<bool> chosen = links_in(network, design);
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    if (chosen[k]) pricing.costs.links += network.links[k].build_cost;
  }
  const std::vector<Way> ways = cheapest_ways(network, design);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    Assignment& assignment = pricing.assignments.emplace_back();
    std::size_t node = network.customer_nodes[i];
    pricing.unit_transport.push_back(ways[node].length);
    if (ways[node].length == infinity) {
      assignment.unserved_probability = 1;
      if (problem.customers[i].demand > 0) pricing.costs.penalty = infinity;
      continue;
    }
    pricing.costs.transport += problem.customers[i].demand * ways[node].length;
    assignment.sites.push_back({ways[node].site, 1});
    assignment.route.push_back(node);
    while (ways[node].first) assignment.route.push_back(node = end_of(network, *ways[node].first));
  }
  return pricing;
}

// Leaving links out can change how ties fall, so this repeats. A pass never adds one to be built.
Design with_used_links(const Problem& problem, Design design) {
  while (true) {
    std::vector<UsedLink> used = used_links(problem, design);
    if (used == design.links) return design;
    design.links = std::move(used);
  }
}

}  // namespace withstand::network
