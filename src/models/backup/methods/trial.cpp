#include "models/backup/methods/trial.hpp"

#include <algorithm>
#include <ranges>

#include "support/tolerances.hpp"

namespace withstand::backup {
namespace {

/// Putting a site into a list takes about as long as scanning this many.
constexpr std::size_t stops_a_flip = 30;

}  // namespace

Trial::Trial(const Ranking& ranking)
    : ranking_(ranking), open_(ranking.statuses.size(), 0), lists_(ranking.customers.size()) {}

void Trial::flip(Index site) {
  open_[site] = open_[site] == 0 ? 1 : 0;
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    const std::optional<Stop> stop = ranking_.stop_at(ranking_.customers[i], site);
    if (!stop) continue;
    const auto place = std::ranges::lower_bound(lists_[i], *stop, is_nearer);
    if (open_[site] != 0) {
      lists_[i].insert(place, *stop);
    } else {
      lists_[i].erase(place);
    }
  }
}

void Trial::move_to(const SiteSet& open) {
  std::vector<Index> changed;
  for (Index j = 0; j < open.size(); ++j) {
    if (open[j] != open_[j]) changed.push_back(j);
  }
  if (changed.size() * stops_a_flip <= open.size()) {
    for (const Index site : changed) flip(site);
    return;
  }
  open_ = open;
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    lists_[i].clear();
    for (const Stop& stop : ranking_.customers[i].stops) {
      if (open[stop.site] != 0) lists_[i].push_back(stop);
    }
  }
}

double Trial::cost() const {
  double total = ranking_.fixed_cost(open_);
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    const RankedCustomer& customer = ranking_.customers[i];
    total += customer.demand * list_cost(lists_[i], customer.penalty, ranking_.levels);
  }
  return total;
}

Trial::Estimate Trial::estimate() const {
  Estimate estimate{ranking_.fixed_cost(open_), ranking_.fixed_costs};
  std::vector<double> tails;
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    const RankedCustomer& customer = ranking_.customers[i];
    tails.assign(1, customer.penalty);
    for (const Stop& stop : std::views::reverse(lists_[i])) {
      tails.push_back((1 - stop.failure) * stop.cost + stop.failure * tails.back());
    }
    estimate.cost += customer.demand * tails.back();
    // What a site saves is measured against the rest of the list, whether it is on it or not.
    const double negligible = tolerance::sum_rounding * customer.demand * tails.back();
    double reaching = customer.demand;
    for (const Stop& stop : customer.stops) {
      const bool is_open = open_[stop.site] != 0;
      if (is_open) tails.pop_back();
      estimate.changes[stop.site] -= reaching * (1 - stop.failure) * (tails.back() - stop.cost);
      if (!is_open) continue;
      reaching *= stop.failure;
      if (reaching * customer.penalty <= negligible) break;
    }
  }
  for (std::size_t j = 0; j < open_.size(); ++j) {
    if (open_[j] != 0) estimate.changes[j] = -estimate.changes[j];
  }
  estimate.cost *= 1 - tolerance::long_sum_rounding;
  return estimate;
}

}  // namespace withstand::backup
