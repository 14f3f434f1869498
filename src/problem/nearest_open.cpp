#include "problem/nearest_open.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "geo/shortest_paths.hpp"

namespace withstand {
namespace {

/// Customers by open sites.
UnitCosts lengths_on(Network network, const Design& design) {
  for (const UsedLink used : design.links) network.links[used.link].build_cost = 0;
  std::erase_if(network.links, [](const Link& link) { return link.build_cost > 0; });
  for (Link& link : network.links) link.cost = link.length.value_or(link.cost);
  std::vector<std::size_t> ends;
  ends.reserve(design.open.size());
  for (const std::size_t j : design.open) ends.push_back(network.site_nodes[j]);
  return shortest_paths(network, network.customer_nodes, ends);
}

}  // namespace

bool is_routed(const Result& result) {
  return std::ranges::any_of(result.assignments,
                             [](const Assignment& own) { return !own.route.empty(); });
}

NearestOpen::NearestOpen(const Problem& problem, const Result& result)
    : open_(result.design.open), costs_(problem.costs), columns_(open_.begin(), open_.end()) {
  if (!is_routed(result)) return;
  costs_ = lengths_on(problem.network, result.design);
  std::iota(columns_.begin(), columns_.end(), 0);
}

std::optional<NearestSite> NearestOpen::of(std::size_t customer) const {
  if (customer >= costs_.rows()) return std::nullopt;
  std::array<double, 256> ranks;
  double least = infinity;
  std::size_t nearest = 0;
  for (std::size_t first = 0; first < columns_.size(); first += ranks.size()) {
    const std::size_t count = std::min(ranks.size(), columns_.size() - first);
    costs_.row_ranks(customer, std::span(columns_).subspan(first, count), ranks);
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
