#include "models/at_facility/paths/hops.hpp"

#include <algorithm>
#include <limits>

#include "models/kit/nearest_first.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::at_facility {
namespace {

/// The `count` cheapest of the trips whose rank is at most `limit`, in rising order.
std::vector<Hop> cheapest_hops(const UnitCosts& costs, std::span<const double> ranks,
                               std::size_t count, double limit = infinity) {
  std::vector<double> scratch;
  limit =
      std::min({limit, value_enclosing(ranks, count, scratch), std::numeric_limits<double>::max()});
  std::vector<Hop> hops;
  const auto is_near = [limit](double rank) { return rank <= limit; };
  for (auto rank = std::ranges::find_if(ranks, is_near); rank != ranks.end();
       rank = std::find_if(rank + 1, ranks.end(), is_near)) {
    hops.push_back({*rank, static_cast<std::size_t>(rank - ranks.begin())});
  }
  // By rank, so that a list is the start of each longer one.
  std::ranges::sort(hops);
  hops.resize(std::min(count, hops.size()));
  for (Hop& hop : hops) hop.cost = costs.cost_of_rank(hop.cost);
  return hops;
}

}  // namespace

Hops::Hops(const Problem& problem, std::span<const std::size_t> open)
    : problem_(problem), open_(open.begin(), open.end()), rows_(open.size()) {
  for (const std::size_t site : open) failures_.push_back(problem.sites[site].failure_probability);
  const UnitCosts& costs = *problem.site_costs;
  std::vector least_ranks(worker_count(), std::vector(sites(), infinity));
  parallel_for(sites(), [&](std::size_t from, std::size_t worker) {
    if (failure(from) == 0) return;
    const std::vector<double> ranks = ranks_from(from);
    rows_[from].lists[0] = cheapest_hops(costs, ranks, list_lengths[0]);
    std::vector<double>& least = least_ranks[worker];
    for (std::size_t to = 0; to < ranks.size(); ++to) least[to] = std::min(least[to], ranks[to]);
  });
  for (std::size_t to = 0; to < sites(); ++to) {
    double rank = infinity;
    for (const std::vector<double>& least : least_ranks) rank = std::min(rank, least[to]);
    if (rank < infinity && failure(to) < 1) entries_.push_back({costs.cost_of_rank(rank), to});
  }
  std::ranges::stable_sort(entries_, {},
                           [&](const Hop& hop) { return hop.cost / (1 - failure(hop.to)); });
}

void Hops::rank_from_home(std::size_t customer, std::vector<double>& ranks) const {
  ranks.resize(sites());
  problem_.costs.row_ranks(customer, open_, ranks);
}

std::vector<Hop> Hops::nearest_from_home(std::span<const double> ranks) const {
  return cheapest_hops(problem_.costs, ranks, 1);
}

std::vector<Hop> Hops::all_from_home(std::span<const double> ranks, double limit) const {
  std::vector<Hop> hops =
      cheapest_hops(problem_.costs, ranks, SIZE_MAX, problem_.costs.rank_limit(limit));
  while (!hops.empty() && hops.back().cost > limit) hops.pop_back();
  return hops;
}

std::vector<double> Hops::ranks_from(std::size_t from) const {
  std::vector<double> ranks(sites());
  problem_.site_costs->row_ranks(open_[from], open_, ranks);
  ranks[from] = infinity;
  return ranks;
}

const Hop* Hops::far_onward(std::size_t from, std::size_t rank) const {
  Row& row = rows_[from];
  for (std::size_t k = 1; row.lists[k - 1].size() == list_lengths[k - 1]; ++k) {
    std::call_once(row.made[k], [&] {
      row.lists[k] = cheapest_hops(*problem_.site_costs, ranks_from(from), list_lengths[k]);
    });
    if (rank < row.lists[k].size()) return &row.lists[k][rank];
  }
  return nullptr;
}

}  // namespace withstand::at_facility
