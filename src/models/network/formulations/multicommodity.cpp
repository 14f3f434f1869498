#include <string>
#include <utility>
#include <vector>

#include "models/network/definition.hpp"
#include "models/network/graph.hpp"
#include "models/rules/program_rows.hpp"

namespace withstand::network {
namespace {

/// A site's node; or a link's ends and its number, which tells parallel links apart.
std::string arc_name(std::string_view kind, std::vector<std::string_view> parts,
                     const Network& network, const Graph& graph, Index a) {
  const Arc& arc = graph.arc(a);
  const std::string number = std::to_string(arc.link.link + 1);
  parts.emplace_back(network.nodes[arc.tail]);
  if (!graph.is_site(a)) parts.insert(parts.end(), {network.nodes[arc.head], number});
  return mip_name(kind, parts);
}

// The first step of a customer's own commodity is its node's exit, and has no variable of its own.
void add_commodity(lp::Program& program, const Network& network, const Graph& graph,
                   Index customer) {
  const std::string_view id = network.nodes[customer];
  std::vector<std::vector<lp::Term>> balances(graph.nodes() + 1);
  for (Index a = 0; a < graph.arcs().size(); ++a) {
    const Arc& arc = graph.arc(a);
    if (!graph.usable(a) || arc.head == customer) continue;
    const double cost = graph.demand(customer) * arc.length;
    const int bought = static_cast<int>(a);
    int flow = bought;
    if (arc.tail == customer) {
      program.variables[a].cost += cost;
    } else {
      const bool site = graph.is_site(a);
      flow = program.add({arc_name(site ? "served" : "flow", {id}, network, graph, a), cost});
      program.add_row(arc_name(site ? "if_open" : "if_used", {id}, network, graph, a), -infinity, 0,
                      {{flow, 1}, {bought, -1}});
      balances[arc.tail].push_back({flow, -1});
    }
    balances[arc.head].push_back({flow, 1});
  }
  for (Index v = 0; v < graph.nodes(); ++v) {
    if (!balances[v].empty()) {
      program.add_row(mip_name("balance", {id, network.nodes[v]}), 0, 0, balances[v]);
    }
  }
}

}  // namespace

// Variable a is arc a of the graph.
Mip build_multicommodity(const Problem& problem, Monitor& monitor) {
  const Network& network = problem.network;
  const Graph graph(problem);
  const double flows = static_cast<double>(graph.customers().size()) * graph.arcs().size();
  require_fits("multicommodity", flows, 4 * flows);

  Mip mip = mip_of_sites(problem);
  lp::Program& program = mip.program;
  std::vector<UsedLink> links;
  for (Index a = problem.sites.size(); a < graph.arcs().size(); ++a) {
    const Arc& arc = graph.arc(a);
    links.push_back(arc.link);
    program.add({arc_name("use", {}, network, graph, a), arc.cost, 0, graph.usable(a) ? 1.0 : 0.0,
                 /*integer=*/true});
    if (arc.back < a && graph.arc(arc.back).back == a) {
      program.add_row(arc_name("one_way", {}, network, graph, a), -infinity, 1,
                      {{static_cast<int>(a), 1}, {static_cast<int>(arc.back), 1}});
    }
  }
  add_rule_rows(problem, 1, program);
  for (Index v = 0; v < graph.nodes(); ++v) {
    std::vector<lp::Term> exits;
    for (const Index a : graph.out(v)) exits.push_back({static_cast<int>(a), 1});
    if (graph.demand(v) == 0 && exits.empty()) continue;
    program.add_row(mip_name("exit", {network.nodes[v]}), graph.demand(v) > 0 ? 1 : -infinity, 1,
                    exits);
  }
  for (const Index customer : graph.customers()) {
    monitor.throw_if_stopped();
    add_commodity(program, network, graph, customer);
  }

  mip.design_of = [&problem, links, sites_of = mip.design_of](std::span<const double> values) {
    Design design = sites_of(values);
    for (std::size_t k = 0; k < links.size(); ++k) {
      if (values[problem.sites.size() + k] > 0.5) design.links.push_back(links[k]);
    }
    return with_used_links(problem, std::move(design));
  };
  return mip;
}

}  // namespace withstand::network
