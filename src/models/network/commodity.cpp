#include "models/network/commodity.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace withstand::network {
namespace {

constexpr double least_weight = 0.01;  ///< Of a customer, in mean demands.

/// std::max compiles to a branch here, which is mispredicted half the time.
double positive_part(double value) { return (value + std::abs(value)) / 2; }

}  // namespace

Commodity::Commodity(const Graph& graph, Index customer, std::span<const Index> exits, double unit,
                     Labels& labels)
    : customer_(customer),
      weight_(std::max(graph.demand(customer) / graph.mean_demand(), least_weight)),
      scale_(graph.demand(customer) / (unit * weight_)),
      nodes_{{graph.sink()}} {
  double reach = 0;
  for (Index v = customer; v != graph.sink(); v = graph.arc(exits[v]).head) {
    reach += graph.arc(exits[v]).length;
    flows_.push_back({.arc = exits[v], .amount = 1});
  }
  // Potentials that fall with the distance from the customer put a multiplier on no link.
  labels.clear();
  labels.relax(customer, 0);
  for (Index v = labels.next(); v != none; v = labels.next()) {
    nodes_.push_back({v, scale_ * (reach - labels.key(v))});
    for (const Index a : graph.out(v)) {
      const double length = labels.key(v) + graph.arc(a).length;
      if (!graph.is_site(a) && length < reach) labels.relax(graph.arc(a).head, length);
    }
  }
}

void Commodity::renew(const Graph& graph, const std::vector<bool>& working,
                      std::span<const Share> shares, Scratch& scratch) {
  constexpr double near_multiplier = 0.5;  ///< In typical lengths.
  const std::vector<Node> old_nodes = std::exchange(nodes_, {{graph.sink()}});
  const std::vector<Flow> old_flows = std::exchange(flows_, {});
  nodes_.reserve(old_nodes.size());
  flows_.reserve(old_flows.size());
  auto& [heights, slots, amounts] = scratch;
  const auto take = [&](Index v) {
    if (v == graph.sink() || scratch.slots[v] != 0) return;
    scratch.slots[v] = nodes_.size();
    nodes_.push_back({v, scratch.heights[v]});
  };
  for (const Node& node : old_nodes) heights[node.node] = node.height;
  take(customer_);
  for (const Node& node : old_nodes) {
    if (node.height > 0) take(node.node);
  }
  for (const Flow& flow : old_flows) {
    amounts[flow.arc] = flow.amount;
    if (flow.amount > 0) take(graph.arc(flow.arc).tail);
  }

  // The nodes so far may each bring in their neighbours, but those bring in no more.
  const std::size_t core = nodes_.size();
  const double slack = near_multiplier * scale_ * graph.typical_length();
  for (Index slot = 1; slot < nodes_.size(); ++slot) {
    const Index v = nodes_[slot].node;
    for (const Index a : graph.out(v)) {
      const Arc& arc = graph.arc(a);
      if (!working[a] || arc.head == customer_) continue;
      const double length = std::min(scale_ * arc.length, 1e30);
      const double multiplier = heights[v] - heights[arc.head] - length;
      const bool leads_on = slot < core && (multiplier > 0 || amounts[a] > 0 || v == customer_);
      if (leads_on) take(arc.head);
      if (leads_on || multiplier >= -slack || (slot >= core && shares[a].x > 0)) {
        flows_.push_back({a, slot, 0, static_cast<float>(length), amounts[a]});
      }
    }
  }
  for (Flow& flow : flows_) flow.head = slots[graph.arc(flow.arc).head];
  set_steps();

  for (const Node& node : nodes_) slots[node.node] = 0;
  for (const Node& node : old_nodes) heights[node.node] = 0;
  for (const Flow& flow : old_flows) amounts[flow.arc] = 0;
}

// The diagonal steps of Pock and Chambolle: a flow is in two balances, a balance has its degree.
void Commodity::set_steps() {
  for (const Flow& flow : flows_) {
    ++nodes_[flow.tail].step;
    ++nodes_[flow.head].step;
  }
  for (Node& node : nodes_) node.step = 0.5 / std::max(node.step, 1.0);
  nodes_[0].step = 0;
}

void Commodity::bid(std::span<Share> shares) {
  for (Flow& flow : flows_) {
    const double wanted =
        flow.amount + nodes_[flow.tail].height - nodes_[flow.head].height - flow.length;
    flow.wanted = static_cast<float>(positive_part(wanted));
    Share& share = shares[flow.arc];
    share.weight += wanted > 0 ? weight_ : 0;
    share.excess += weight_ * positive_part(wanted - share.x);
  }
}

void Commodity::settle(std::span<const Share> shares) {
  nodes_[1].surplus = 1;
  for (Flow& flow : flows_) {
    const float amount = std::min(flow.wanted, static_cast<float>(shares[flow.arc].x));
    const double foreseen = 2.0 * amount - std::exchange(flow.amount, amount);
    nodes_[flow.tail].surplus -= foreseen;
    nodes_[flow.head].surplus += foreseen;
  }
  for (Node& node : nodes_) {
    node.height = std::max(0.0, node.height + node.step * std::exchange(node.surplus, 0));
  }
}

void Commodity::copy_to(Potentials& potentials) const {
  potentials.clear();
  for (const Node& node : nodes_) {
    if (node.height > 0) potentials.set(node.node, node.height / scale_);
  }
}

}  // namespace withstand::network
