#include "models/at_facility/paths/trip_lists.hpp"

#include <algorithm>
#include <cmath>

#include "problem/locality.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::at_facility {
namespace {

/// A share this near to 0 or 1 is the LP's rounding.
constexpr double noise = 1e-9;
constexpr double felt_blackout = 1e-4;  ///< The expected penalty that counts, in trips.

std::vector<bool> usable_sites(const Problem& problem) {
  std::vector<bool> usable;
  usable.reserve(problem.sites.size());
  for (const Site& site : problem.sites) usable.push_back(site.status != SiteStatus::closed);
  return usable;
}

Legs shortest_legs(const UnitCosts& costs, Index from, const std::vector<Index>& sites,
                   std::size_t longest) {
  std::vector<double> ranks(costs.columns());
  costs.row_ranks(from, ranks);
  Legs legs;
  legs.reserve(sites.size());
  for (const Index site : sites) {
    if (site != from) legs.push_back({ranks[site], site});
  }
  finish_legs(legs, longest);
  for (Leg& leg : legs) {
    if (leg.cost < infinity) leg.cost = costs.cost_of_rank(leg.cost);
  }
  legs.shrink_to_fit();
  return legs;
}

void note_nearest(Onward& onward) {
  onward.nearest.clear();
  for (const Legs& legs : onward.legs) {
    onward.nearest.push_back(legs.empty() ? infinity : legs.front().cost);
  }
}

std::vector<double> least_joint_failures(const TripLists& trip_lists) {
  std::vector<double> sorted;
  sorted.reserve(trip_lists.usable.size());
  for (const Index site : trip_lists.usable) sorted.push_back(trip_lists.failure[site]);
  std::ranges::sort(sorted);
  sorted.resize(std::min(sorted.size(), trip_lists.problem.facilities.value_or(sorted.size())));
  std::vector<double> products{1};
  for (const double failure : sorted) products.push_back(products.back() * failure);
  return products;
}

}  // namespace

TripLists::TripLists(const Problem& source, std::size_t most_legs)
    : problem(source),
      customers(customers_by_locality(source)),
      first(source.costs, usable_sites(source)) {
  for (Index j = 0; j < problem.sites.size(); ++j) {
    failure.push_back(problem.sites[j].failure_probability);
    if (problem.sites[j].status != SiteStatus::closed) usable.push_back(j);
  }
  onward.legs.resize(problem.sites.size());
  parallel_for(usable.size(), [&](std::size_t k, std::size_t) {
    onward.legs[usable[k]] =
        shortest_legs(*problem.site_costs, usable[k], usable, most_legs / usable.size());
  });
  note_nearest(onward);
  all_fail = least_joint_failures(*this);
}

void TripLists::retire(std::span<const engine::Decision> decisions) {
  const auto refused = [&](Index site) {
    return site != engine::none && decisions[site] == engine::Decision::refused;
  };
  if (std::erase_if(usable, refused) == 0) return;
  first.retire(decisions);
  for (Legs& legs : onward.legs) {
    std::erase_if(legs, [&](const Leg& leg) { return refused(leg.site); });
  }
  note_nearest(onward);
  all_fail = least_joint_failures(*this);
  ++edition;
}

void Support::load(std::span<const double> x) {
  if (edition_ == trip_lists_.edition && std::ranges::equal(x, x_)) return;
  edition_ = trip_lists_.edition;
  x_.assign(x.begin(), x.end());
  sites_.clear();
  shares_.assign(x.size(), 0);
  for (const Index site : trip_lists_.usable) {
    if (x[site] <= noise) continue;
    sites_.push_back(site);
    shares_[site] = x[site] < 1 - noise ? x[site] : 1;
  }
  whole_ = std::ranges::all_of(sites_, [&](Index site) { return shares_[site] == 1; });

  onward_.legs.resize(x.size());
  for (const Index site : trip_lists_.usable) select_legs(site);
  note_nearest(onward_);

  // The mean cost of reaching two more sites' worth of shares.
  spacing_ = 0;
  all_fail_ = 1;
  for (const Index site : sites_) {
    const Leg* leg = onward_.legs[site].data();
    for (double missing = 2; leg->site != engine::none; ++leg) {
      missing -= x[leg->site];
      if (missing <= 1e-6) break;
    }
    spacing_ += leg->cost / sites_.size();
    all_fail_ *= std::pow(std::max(trip_lists_.failure[site], least_counted_failure), x[site]);
  }
}

double Support::tail_scale(double penalty) const {
  // Where all sites failing at once is likely enough to count, the penalty itself is at stake.
  if (whole_ || all_fail_ * penalty > felt_blackout * spacing_) return penalty;
  return std::min(penalty, spacing_);
}

void Support::select_legs(Index from) {
  const Legs& all = trip_lists_.onward.legs[from];
  Legs& legs = onward_.legs[from];
  if (all.back().cost < infinity) {
    find_legs(*trip_lists_.problem.site_costs, from, sites_, from, legs);
    return;
  }
  legs.resize(sites_.size() + 1);
  std::size_t count = 0;
  for (std::size_t k = 0; k + 1 < all.size(); ++k) {
    legs[count] = all[k];
    count += contains(all[k].site) ? 1 : 0;
  }
  legs[count] = Leg{};
  legs.resize(count + 1);
}

}  // namespace withstand::at_facility
