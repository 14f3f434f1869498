#include "models/kit/counted_choice.hpp"

#include <algorithm>
#include <utility>

namespace withstand {

using engine::Index;

CountedChoice::CountedChoice(const engine::Domain& domain, std::vector<double> by_count)
    : by_count_(std::move(by_count)) {
  for (Index site = 0; site < domain.decisions.size(); ++site) {
    if (domain.decisions[site] == engine::Decision::bought) bought_.push_back(site);
    if (domain.decisions[site] == engine::Decision::open_question) undecided_.push_back(site);
  }
  const std::size_t most =
      std::min({domain.most_sites, by_count_.size() - 1, bought_.size() + undecided_.size()});
  fewest_ = std::max<std::ptrdiff_t>(
      static_cast<std::ptrdiff_t>(domain.fewest_sites) - std::ssize(bought_), 0);
  most_ = static_cast<std::ptrdiff_t>(most) - std::ssize(bought_);
}

CountedChoice::Ranking CountedChoice::rank(std::span<const double> costs) const {
  Ranking ranking{undecided_};
  std::ranges::sort(ranking.sites, {}, [&](Index site) { return std::pair(costs[site], site); });
  double sum = 0;
  for (const Index site : bought_) sum += costs[site];
  for (std::ptrdiff_t count = 0; count <= most_; ++count) {
    ranking.totals.push_back(count < fewest_ ? infinity : sum + by_count_[bought_.size() + count]);
    if (count < most_) sum += costs[ranking.sites[count]];
  }
  return ranking;
}

double CountedChoice::cheapest(std::span<const double> costs, std::vector<Index>& chosen) const {
  const auto [sites, totals] = rank(costs);
  const auto best = std::ranges::min_element(totals);
  chosen = bought_;
  chosen.insert(chosen.end(), sites.begin(), sites.begin() + (best - totals.begin()));
  return *best;
}

void CountedChoice::find_reduced_costs(std::span<const double> costs,
                                       std::span<double> reduced_costs) const {
  const auto [sites, totals] = rank(costs);
  const auto best = std::ranges::min_element(totals);
  std::ranges::fill(reduced_costs, 0);
  for (std::ptrdiff_t place = 0; place < std::ssize(sites); ++place) {
    const double own = costs[sites[place]];
    const bool is_chosen = place < best - totals.begin();
    // At each count it gives way to the next site, or the last gives way to it.
    double least = infinity;
    for (std::ptrdiff_t count = fewest_; count <= most_; ++count) {
      double change = 0;
      if (is_chosen && place < count)
        change = count < std::ssize(sites) ? costs[sites[count]] - own : infinity;
      if (!is_chosen && place >= count)
        change = count > 0 ? own - costs[sites[count - 1]] : infinity;
      least = std::min(least, totals[count] + change);
    }
    reduced_costs[sites[place]] = is_chosen ? *best - least : least - *best;
  }
}

}  // namespace withstand
