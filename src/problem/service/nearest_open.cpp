#include "problem/service/nearest_open.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <queue>
#include <span>
#include <tuple>
#include <utility>

namespace withstand {
namespace {

/// By customer. One run of Dijkstra's algorithm from all open sites at once; the first wins a tie.
std::vector<std::optional<NearestSite>> nearest_on(const Network& network, const Design& design) {
  std::vector<bool> built(network.links.size());
  for (const UsedLink used : design.links) built[used.link] = true;
  std::vector<std::vector<std::pair<std::size_t, double>>> into(network.nodes.size());
  for (std::size_t k = 0; k < built.size(); ++k) {
    const Link& link = network.links[k];
    if (link.build_cost > 0 && !built[k]) continue;
    const double length = link.length.value_or(link.cost);
    into[link.to].emplace_back(link.from, length);
    if (!network.directed) into[link.from].emplace_back(link.to, length);
  }
  using Way = std::tuple<double, std::size_t, std::size_t>;
  std::priority_queue<Way, std::vector<Way>, std::greater<>> ways;
  for (const std::size_t site : design.open) ways.emplace(0, site, network.site_nodes[site]);
  std::vector<std::optional<NearestSite>> at_node(into.size());
  while (!ways.empty()) {
    const auto [distance, site, node] = ways.top();
    ways.pop();
    if (at_node[node] || distance == infinity) continue;
    at_node[node] = {site, distance};
    for (const auto& [from, length] : into[node]) ways.emplace(distance + length, site, from);
  }
  std::vector<std::optional<NearestSite>> nearest;
  nearest.reserve(network.customer_nodes.size());
  for (const std::size_t node : network.customer_nodes) nearest.push_back(at_node[node]);
  return nearest;
}

}  // namespace

bool is_routed(const Result& result) {
  return std::ranges::any_of(result.assignments,
                             [](const Assignment& own) { return !own.route.empty(); });
}

NearestOpen::NearestOpen(const Problem& problem, const Result& result)
    : costs_(problem.costs.by_distance()),
      open_(result.design.open.begin(), result.design.open.end()) {
  if (is_routed(result)) on_network_ = nearest_on(problem.network, result.design);
}

std::optional<NearestSite> NearestOpen::of(std::size_t customer) const {
  if (customer < on_network_.size()) return on_network_[customer];
  if (customer >= costs_.rows()) return std::nullopt;
  std::array<double, 256> ranks;
  double least = infinity;
  std::size_t nearest = 0;
  for (std::size_t first = 0; first < open_.size(); first += ranks.size()) {
    const std::size_t count = std::min(ranks.size(), open_.size() - first);
    costs_.row_ranks(customer, std::span(open_).subspan(first, count), ranks);
    for (std::size_t k = 0; k < count; ++k) {
      if (!(ranks[k] < least)) continue;
      least = ranks[k];
      nearest = first + k;
    }
  }
  if (least == infinity) return std::nullopt;
  return NearestSite{open_[nearest], costs_.distance_of_rank(least)};
}

}  // namespace withstand
