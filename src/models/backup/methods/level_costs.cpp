#include "models/backup/methods/level_costs.hpp"

#include <algorithm>
#include <numeric>

namespace withstand::backup {

Levels::Levels(const Ranking& ranking) {
  std::size_t count = ranking.levels > 0 ? ranking.levels : ranking.failures.size();
  count = std::min(count, ranking.facilities.value_or(count));
  while (size() < count && passed > 0) {
    reach.push_back(passed);
    failure.push_back(ranking.failures[failure.size()]);
    passed *= failure.back();
    if (passed < 1e-15) passed = 0;
  }
}

double LevelCut::at(std::span<const double> shares) const {
  double value = constant;
  for (const lp::Term& term : terms) value -= term.value * shares[term.index];
  return value;
}

LevelCosts::LevelCosts(const Ranking& ranking, Weighting weighting, Monitor* monitor)
    : ranking_(ranking), levels_(ranking), by_site_(weighting == Weighting::by_site) {
  for (const RankedCustomer& customer : ranking.customers) {
    if (monitor != nullptr) monitor->throw_if_stopped();
    std::vector<lp::Term>& order = orders_.emplace_back();
    order.reserve(customer.entries.size());
    for (const ListEntry& entry : customer.entries) {
      order.push_back(
          {static_cast<int>(entry.site), entry.cost * (by_site_ ? 1 - entry.failure : 1)});
    }
    if (by_site_) std::ranges::stable_sort(order, {}, &lp::Term::value);
  }
}

// Level r costs its weight times the threshold at which the shares, summed in order, reach r + 1;
// or times its cap, the threshold at which the penalty is cheaper. Between the threshold of the
// level before and its own, the cost falls by that weight for each further share of a cheaper site.
void LevelCosts::cut(std::size_t customer, std::span<const double> shares, double negligible,
                     LevelCut& cut) const {
  const RankedCustomer& own = ranking_.customers[customer];
  const std::vector<lp::Term>& order = orders_[customer];
  cut.constant = own.demand * own.penalty * levels_.passed;
  cut.terms.clear();
  std::size_t summed = 0;
  double sum = 0;
  double before = 0;
  for (std::size_t r = 0; r < levels_.size(); ++r) {
    const double reaching = own.demand * levels_.reach[r];
    if (reaching * own.penalty < negligible) break;
    const double working = 1 - levels_.failure[r];
    const double weight = by_site_ ? reaching : reaching * working;
    const double cap = by_site_ ? own.penalty * working : own.penalty;

    const double filled = r + 1 - 1e-9;
    while (sum < filled && summed < order.size()) sum += shares[order[summed++].index];
    const double threshold = sum < filled ? cap : std::min(cap, order[summed - 1].value);
    cut.constant += weight * threshold;
    if (threshold <= before) continue;
    cut.constant += r * weight * (threshold - before);
    for (std::size_t k = 0; k < order.size() && order[k].value < threshold; ++k) {
      if (k == cut.terms.size()) cut.terms.push_back({order[k].index, 0});
      cut.terms[k].value += weight * (threshold - std::max(before, order[k].value));
    }
    before = threshold;
  }
}

double LevelCosts::total(std::span<const double> shares) const {
  double total =
      std::inner_product(shares.begin(), shares.end(), ranking_.fixed_costs.begin(), 0.0);
  LevelCut own;
  for (std::size_t i = 0; i < orders_.size(); ++i) {
    cut(i, shares, 0, own);
    total += own.at(shares);
  }
  return total;
}

}  // namespace withstand::backup
