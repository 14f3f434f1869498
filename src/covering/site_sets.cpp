#include "covering/site_sets.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "problem/rules.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

using engine::Index;

/// Takes sets from small to large, and keeps those that hold none that it has kept.
class MinimalSets {
 public:
  explicit MinimalSets(std::size_t sites) : filed_at_(sites), marked_(sites) {}

  void offer(std::span<const Index> set) {
    cancel_point();
    if (!kept_.empty() && kept_[0].empty()) return;
    for (const Index site : set) marked_[site] = 1;
    const auto is_within = [&](Index k) {
      const SiteSet& other = kept_[k];
      return marked_[other.back()] != 0 &&
             std::ranges::all_of(other, [&](Index site) { return marked_[site] != 0; });
    };
    const bool implied = std::ranges::any_of(
        set, [&](Index site) { return std::ranges::any_of(filed_at_[site], is_within); });
    for (const Index site : set) marked_[site] = 0;
    if (implied) return;
    if (!set.empty()) filed_at_[set.front()].push_back(kept_.size());
    kept_.emplace_back(set.begin(), set.end());
  }

  std::vector<SiteSet> take() { return std::move(kept_); }

 private:
  std::vector<SiteSet> kept_;
  /// By site: the sets that begin with it.
  std::vector<std::vector<Index>> filed_at_;
  std::vector<char> marked_;
};

}  // namespace

SiteSet sites_that_may_open(const Problem& problem) {
  const std::vector<std::size_t> sites = allowed_sites(problem);
  return {sites.begin(), sites.end()};
}

engine::Cut row_of_at_least(std::size_t count, std::span<const Index> sites) {
  engine::Cut row{.constant = static_cast<double>(count), .is_requirement = true};
  row.terms.reserve(sites.size());
  for (const Index site : sites) row.terms.push_back({site, 1});
  return row;
}

std::vector<engine::Cut> rows_of_at_least(std::size_t count, std::span<const SiteSet> sets) {
  std::vector<engine::Cut> rows;
  rows.reserve(sets.size());
  for (const SiteSet& set : sets) rows.push_back(row_of_at_least(count, set));
  return rows;
}

Reached::Reached(const UnitCosts& costs, const SiteSet& allowed, double last_rank)
    : costs_(costs),
      allowed_(allowed),
      last_rank_(std::min(last_rank, std::numeric_limits<double>::max())),
      ranks_(costs.columns()),
      found_(allowed.size() + 1) {}

std::span<const Index> Reached::by(std::size_t customer) {
  costs_.row_ranks(customer, ranks_);
  std::size_t count = 0;
  for (const Index site : allowed_) {
    found_[count] = site;
    count += ranks_[site] <= last_rank_ ? 1 : 0;
  }
  return std::span(found_).first(count);
}

std::vector<SiteSet> minimal_sets(const Reached& reached, std::span<const Index> customers,
                                  std::size_t sites) {
  std::vector<Reached> readers(worker_count(), reached);
  std::vector<std::pair<std::size_t, Index>> by_size(customers.size());
  parallel_for(customers.size(), [&](std::size_t k, std::size_t worker) {
    by_size[k] = {readers[worker].by(customers[k]).size(), customers[k]};
  });
  std::ranges::sort(by_size);
  MinimalSets minimal(sites);
  for (const auto& [size, customer] : by_size) minimal.offer(readers[0].by(customer));
  return minimal.take();
}

std::vector<SiteSet> minimal_sets(std::vector<SiteSet> sets, std::size_t sites) {
  std::ranges::stable_sort(sets, {}, &SiteSet::size);
  MinimalSets minimal(sites);
  for (const SiteSet& set : sets) minimal.offer(set);
  return minimal.take();
}

std::vector<Index> stand_ins(std::span<const SiteSet> sets, const SiteSet& allowed,
                             std::size_t sites, std::size_t fewest,
                             const std::function<bool(Index, Index)>& may_replace) {
  std::vector<std::vector<Index>> columns(sites);
  for (Index row = 0; row < sets.size(); ++row) {
    cancel_point();
    for (const Index site : sets[row]) columns[site].push_back(row);
  }
  std::vector<Index> stand_in(sites);
  std::iota(stand_in.begin(), stand_in.end(), 0);
  const auto size_of = [&](Index row) { return sets[row].size(); };
  std::size_t left = allowed.size();
  for (const Index site : allowed) {
    if (left <= fewest) break;
    cancel_point();
    const std::vector<Index>& own = columns[site];
    for (const Index other : own.empty() ? allowed : sets[std::ranges::min(own, {}, size_of)]) {
      const std::vector<Index>& wider = columns[other];
      if (other == site || stand_in[other] != other || wider.size() < own.size()) continue;
      if (!own.empty() && (wider.back() < own.back() || !std::ranges::includes(wider, own)))
        continue;
      if (!may_replace(site, other)) continue;
      stand_in[site] = other;
      --left;
      break;
    }
  }
  for (Index& other : stand_in) {
    while (stand_in[other] != other) other = stand_in[other];
  }
  return stand_in;
}

}  // namespace withstand
