#include "models/backup/open_set.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "models/kit/nearest_sites.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::backup {
namespace {

constexpr std::size_t fewest_open_for_lists = 200;  ///< Open sites, for short lists to pay.
constexpr std::size_t fewest_open_on_a_list = 4;    ///< The same, on a list on average.
constexpr std::size_t entries_picked = 16;          ///< One by one. Any more are sorted.

/// Four minima at once, and no branch that is hard to predict.
std::size_t position_of_least(std::span<const double> values) {
  std::array<double, 4> least{infinity, infinity, infinity, infinity};
  const std::size_t whole = values.size() / least.size() * least.size();
  for (std::size_t k = 0; k < whole; k += least.size()) {
    for (std::size_t lane = 0; lane < least.size(); ++lane)
      least[lane] = std::min(least[lane], values[k + lane]);
  }
  for (const double value : values.subspan(whole)) least[0] = std::min(least[0], value);
  return std::ranges::find(values, std::ranges::min(least)) - values.begin();
}

/// Builds a list from near to far, and tells when it is long enough.
class Listing {
 public:
  Listing(const Instance& instance, const CustomerRow& customer, double negligible,
          std::vector<ListEntry>& entries)
      : instance_(instance),
        penalty_(customer.penalty),
        negligible_(negligible),
        entries_(entries) {
    entries.clear();
  }

  /// False once no farther site matters.
  bool add(Index site, double cost) {
    if (!(cost < penalty_)) return false;
    // Written in place: push_back copies through the stack, which stalls this loop.
    entries_.emplace_back() = {cost, instance_.failure[site], site};
    if (reached_ * penalty_ <= negligible_ * spent_) return false;
    // With a limit on levels, the sites so far might not all be on the list.
    if (instance_.levels > 0) return count_if_safest(site) <= instance_.levels;
    spent_ += reached_ * (1 - instance_.most_failure[site]) * cost;
    reached_ *= instance_.most_failure[site];
    return true;
  }

 private:
  /// Returns how many so far are as safe as any site, in the state with the fewest of them.
  std::size_t count_if_safest(Index site) {
    if (instance_.failure[site] > instance_.least_failure) return 0;
    struck_.resize(instance_.scenarios.size());
    for (const Index s : instance_.scenarios_at[site])
      most_struck_ = std::max(most_struck_, ++struck_[s]);
    return ++safest_ - most_struck_;
  }

  const Instance& instance_;
  double penalty_;
  double negligible_;
  std::vector<ListEntry>& entries_;
  /// In the worst state for each site.
  double reached_ = 1;
  double spent_ = 0;
  /// The sites with the least probability, and by scenario how many of them it changes.
  std::size_t safest_ = 0;
  std::size_t most_struck_ = 0;
  std::vector<std::size_t> struck_;
};

}  // namespace

void ShortLists::prepare() const {
  std::call_once(prepared_, [&] {
    sites_.assign(instance_.costs.rows() * length, engine::none);
    NearestSites nearest(instance_.costs, instance_.usable);
    std::vector readers(worker_count(), NearestSites::Reader(nearest));
    parallel_for(instance_.customers.size(), [&](std::size_t i, std::size_t worker) {
      const Index row = instance_.customers[i].row;
      NearestSites::Reader& list = readers[worker];
      list.open(row);
      list.reserve(length);
      for (std::size_t k = 0; k < length && list.has(k); ++k)
        sites_[row * length + k] = list.site(k);
    });
  });
}

OpenSet::OpenSet(const Instance& instance, const ShortLists& lists, std::span<const Index> open)
    : instance_(instance) {
  std::ranges::copy_if(open, std::back_inserter(sites_),
                       [&](Index site) { return instance.usable[site]; });
  const std::size_t all = instance.usable.size();
  if (sites_.size() < fewest_open_for_lists ||
      sites_.size() * ShortLists::length < fewest_open_on_a_list * all) {
    return;
  }
  lists.prepare();
  lists_ = &lists;
  is_open_.resize(all);
  for (const Index site : sites_) is_open_[site] = true;
}

void OpenSet::find_entries(const CustomerRow& customer, double negligible,
                           std::vector<ListEntry>& entries) const {
  const UnitCosts& costs = instance_.costs;
  if (lists_ != nullptr) {
    Listing listing(instance_, customer, negligible, entries);
    for (const Index site : lists_->of(customer.row)) {
      if (site == engine::none) return;
      if (is_open_[site] && !listing.add(site, costs(customer.row, site))) return;
    }
  }
  thread_local std::vector<double> ranks;
  thread_local std::vector<std::pair<double, Index>> rest;
  ranks.resize(sites_.size());
  costs.row_ranks(customer.row, sites_, ranks);
  Listing listing(instance_, customer, negligible, entries);
  const auto add = [&](double rank, Index site) {
    return rank < infinity && listing.add(site, costs.cost_of_rank(rank));
  };
  for (std::size_t k = 0; k < std::min(entries_picked, ranks.size()); ++k) {
    const std::size_t nearest = position_of_least(ranks);
    if (!add(std::exchange(ranks[nearest], infinity), sites_[nearest])) return;
  }
  rest.clear();
  for (std::size_t k = 0; k < ranks.size(); ++k) {
    if (ranks[k] < infinity) rest.emplace_back(ranks[k], sites_[k]);
  }
  for (auto from = rest.begin(); from != rest.end();) {
    const auto to = from + std::min<std::ptrdiff_t>(rest.end() - from, 3 * entries.size());
    std::nth_element(from, to, rest.end());
    for (std::sort(from, to); from != to; ++from) {
      if (!add(from->first, from->second)) return;
    }
  }
}

}  // namespace withstand::backup
