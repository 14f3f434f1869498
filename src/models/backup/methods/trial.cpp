#include "models/backup/methods/trial.hpp"

#include <algorithm>
#include <ranges>

#include "support/tolerances.hpp"

namespace withstand::backup {
namespace {

/// Putting a site into a list takes about as long as scanning this many.
constexpr std::size_t entries_a_flip = 30;

}  // namespace

Trial::Trial(const Ranking& ranking)
    : ranking_(ranking), open_(ranking.statuses.size(), 0), lists_(ranking.customers.size()) {}

void Trial::flip(Index site) {
  open_[site] = open_[site] == 0 ? 1 : 0;
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    const std::optional<ListEntry> entry = ranking_.entry_at(ranking_.customers[i], site);
    if (!entry) continue;
    const auto place = std::ranges::lower_bound(lists_[i], *entry, is_nearer);
    if (open_[site] != 0) {
      lists_[i].insert(place, *entry);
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
  if (changed.size() * entries_a_flip <= open.size()) {
    for (const Index site : changed) flip(site);
    return;
  }
  open_ = open;
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    lists_[i].clear();
    for (const ListEntry& entry : ranking_.customers[i].entries) {
      if (open[entry.site] != 0) lists_[i].push_back(entry);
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
    for (const ListEntry& entry : std::views::reverse(lists_[i])) {
      tails.push_back((1 - entry.failure) * entry.cost + entry.failure * tails.back());
    }
    estimate.cost += customer.demand * tails.back();
    // What a site saves is measured against the rest of the list, whether it is on it or not.
    const double negligible = tolerance::sum_rounding * customer.demand * tails.back();
    double reaching = customer.demand;
    for (const ListEntry& entry : customer.entries) {
      const bool is_open = open_[entry.site] != 0;
      if (is_open) tails.pop_back();
      estimate.changes[entry.site] -= reaching * (1 - entry.failure) * (tails.back() - entry.cost);
      if (!is_open) continue;
      reaching *= entry.failure;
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
