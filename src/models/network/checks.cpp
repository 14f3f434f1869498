#include "models/network/checks.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "models/network/graph.hpp"
#include "problem/checks.hpp"
#include "problem/columns.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::network {
namespace {

template <class Place>
void check_nodes(const std::vector<Place>& places, const std::vector<std::size_t>& nodes,
                 std::size_t count, std::string_view kind) {
  if (nodes.size() != places.size()) {
    throw InputError(fmt::format("the network must give a node for each of the {}, but gives {}",
                                 counted(places.size(), kind), nodes.size()));
  }
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    if (nodes[k] < count) continue;
    throw InputError(fmt::format("{} {} is at node {}, but the network has only {}", kind,
                                 places[k].id, nodes[k], counted(count, "node")));
  }
}

void check_link(const Network& network, std::size_t k) {
  const Link& link = network.links[k];
  if (std::max(link.from, link.to) >= network.nodes.size()) {
    throw InputError(fmt::format("link {} joins nodes {} and {}, but the network has only {}", k,
                                 link.from, link.to, counted(network.nodes.size(), "node")));
  }
  std::optional<std::string> fault = range_fault("cost", link.cost, amounts);
  if (!fault) fault = range_fault(link);
  if (!fault) return;
  throw InputError(fmt::format("the link from {} to {}: {}", network.nodes[link.from],
                               network.nodes[link.to], *fault));
}

/// Marks the unmarked nodes that lead to one of `found`, or that these lead to; and returns them.
std::vector<Index> spread(const Graph& graph, std::vector<Index> found, bool forwards,
                          std::vector<bool>& marked) {
  std::erase_if(found, [&](Index node) { return marked[node]; });
  for (const Index node : found) marked[node] = true;
  for (std::size_t k = 0; k < found.size(); ++k) {
    for (const Index a : forwards ? graph.out(found[k]) : graph.in(found[k])) {
      const Index next = forwards ? graph.arc(a).head : graph.arc(a).tail;
      if (marked[next]) continue;
      marked[next] = true;
      found.push_back(next);
    }
  }
  return found;
}

/// A customer from each of several parts that reach no open site, and share no candidate.
std::vector<std::string> separate_parts(const Problem& problem, const Graph& graph,
                                        const std::vector<Index>& open_nodes) {
  std::vector<bool> covered(graph.nodes() + 1, false);
  std::vector<bool> visited = covered;
  spread(graph, open_nodes, false, covered);
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    const auto node = static_cast<Index>(problem.network.customer_nodes[i]);
    if (problem.customers[i].demand == 0 || covered[node]) continue;
    visited[graph.sink()] = true;
    std::vector<Index> sites = spread(graph, {node}, true, visited);
    std::erase_if(sites, [&](Index v) {
      return std::ranges::none_of(graph.out(v), [&](Index a) { return graph.is_site(a); });
    });
    spread(graph, std::move(sites), false, covered);
    parts.push_back(label_of(problem.customers[i]));
  }
  return parts;
}

}  // namespace

void check_network(const Problem& problem) {
  const Network& network = problem.network;
  check_nodes(problem.customers, network.customer_nodes, network.nodes.size(), "customer");
  check_nodes(problem.sites, network.site_nodes, network.nodes.size(), "site");
  std::vector<const Site*> site_at(network.nodes.size(), nullptr);
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    if (const Site* other = std::exchange(site_at[network.site_nodes[j]], &problem.sites[j])) {
      throw InputError(fmt::format(
          "sites {} and {} are at one node. Give each its own, and join them by a free link.",
          other->id, problem.sites[j].id));
    }
  }
  for (std::size_t k = 0; k < network.links.size(); ++k) check_link(network, k);
}

void validate(const Problem& problem) {
  check_network(problem);
  for (const Customer& customer : problem.customers) {
    if (customer.penalty == infinity) continue;
    throw InputError(fmt::format(
        "the network model serves every customer, so it cannot honour the penalty of {}",
        label_of(customer)));
  }
  if (sites_can_fail(problem)) {
    throw InputError(
        "in the network model links fail, so it cannot honour a site's failure probability");
  }
}

std::optional<std::string> unserved_parts(const Problem& problem) {
  const Graph graph(problem);
  std::vector<bool> served(graph.nodes() + 1, false);
  spread(graph, {graph.sink()}, false, served);
  std::vector<std::string> stranded;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    if (problem.customers[i].demand > 0 && !served[problem.network.customer_nodes[i]]) {
      name_once(problem.customers[i], stranded);
    }
  }
  if (!stranded.empty()) {
    return fmt::format("no chain of {}links leads from {} to a site that may open: {}",
                       problem.network.directed ? "one-way " : "",
                       counted(stranded.size(), "customer"), listed(stranded));
  }
  if (!problem.facilities) return std::nullopt;

  std::vector<Index> open_nodes;
  for (Index j = 0; j < problem.sites.size(); ++j) {
    if (problem.sites[j].status == SiteStatus::open) open_nodes.push_back(graph.arc(j).tail);
  }
  const std::vector<std::string> parts = separate_parts(problem, graph, open_nodes);
  if (parts.size() + open_nodes.size() <= *problem.facilities) return std::nullopt;
  return fmt::format(
      "--facilities {} is too few: {}the network has {} in need of a site of its own, around {}",
      *problem.facilities,
      open_nodes.empty()
          ? ""
          : fmt::format("beside the {} with status open, ", counted(open_nodes.size(), "site")),
      counted(parts.size(), "part") + (parts.size() > 1 ? ", each" : ""), listed(parts));
}

}  // namespace withstand::network
