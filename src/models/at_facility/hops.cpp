#include "models/at_facility/hops.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace withstand::at_facility {

Hops::Hops(const Problem& problem, std::span<const std::size_t> open)
    : problem_(problem), open_(open), rows_(open.size()) {
  for (std::size_t k = 0; k < sites(); ++k) {
    failures_.push_back(problem.sites[open[k]].failure_probability);
    entries_.push_back({infinity, k});
  }
  std::mutex entries_mutex;
  parallel_for(sites(), [&](std::size_t from, std::size_t) {
    if (failure(from) == 0) return;
    const std::vector<Hop> hops = unsorted_from(from);
    std::vector<Hop>& nearest = rows_[from].nearest;
    nearest.resize(std::min(hops.size(), nearest_count));
    std::ranges::partial_sort_copy(hops, nearest);
    const std::scoped_lock lock(entries_mutex);
    for (const Hop& hop : hops) entries_[hop.to].cost = std::min(entries_[hop.to].cost, hop.cost);
  });
  std::erase_if(entries_,
                [&](const Hop& hop) { return hop.cost == infinity || failure(hop.to) == 1; });
  std::ranges::stable_sort(entries_, {},
                           [&](const Hop& hop) { return hop.cost / (1 - failure(hop.to)); });
}

void Hops::from_home(std::size_t customer, std::vector<Hop>& hops) const {
  hops.clear();
  for (std::size_t to = 0; to < sites(); ++to) {
    const double cost = problem_.costs(customer, open_[to]);
    if (cost < infinity) hops.push_back({cost, to});
  }
}

std::vector<Hop> Hops::unsorted_from(std::size_t from) const {
  std::vector<Hop> hops;
  hops.reserve(sites());
  for (std::size_t to = 0; to < sites(); ++to) {
    const double cost = (*problem_.site_costs)(open_[from], open_[to]);
    if (to != from && cost < infinity) hops.push_back({cost, to});
  }
  return hops;
}

const Hop* Hops::far_onward(std::size_t from, std::size_t rank) const {
  Row& row = rows_[from];
  std::call_once(row.all_sorted, [&] {
    row.all = unsorted_from(from);
    std::ranges::sort(row.all);
  });
  return rank < row.all.size() ? &row.all[rank] : nullptr;
}

}  // namespace withstand::at_facility
