#include "models/backup/correlation/together.hpp"

#include <algorithm>
#include <limits>

namespace withstand::backup {
namespace {

/// Shares that sum to this are the LP's 1.
constexpr double whole_share = 1 - 1e-9;

}  // namespace

SitesByRisk::SitesByRisk(std::span<const double> failure, std::span<const Index> some) {
  std::ranges::copy_if(some, std::back_inserter(sites), [&](Index j) { return failure[j] < 1; });
  std::ranges::sort(sites, {}, [&](Index site) { return std::pair(failure[site], site); });
  for (const Index site : sites) risks.push_back(failure[site]);
}

double Together::unit_cost(const CustomerRow& customer, const SitesByRisk& open) {
  ranks_.resize(open.sites.size());
  costs_.row_ranks(customer.row, open.sites, ranks_);
  double area = 0;
  double from = 0;
  double height = customer.penalty;
  double nearest = infinity;
  for (std::size_t k = 0; k < ranks_.size(); ++k) {
    if (!(ranks_[k] < nearest)) continue;
    nearest = ranks_[k];
    area += (open.risks[k] - from) * height;
    from = open.risks[k];
    height = std::min(height, costs_.cost_of_rank(nearest));
  }
  return area + (1 - from) * height;
}

void Together::make_cut(const CustomerRow& customer, const SitesByRisk& allowed,
                        const engine::Query& query, engine::Cut& cut) {
  ranks_.resize(allowed.sites.size());
  costs_.row_ranks(customer.row, allowed.sites, ranks_);
  steps_.assign(1, {0, 0, customer.penalty});
  under_.clear();
  heap_.clear();
  double limit = std::min(costs_.rank_limit(customer.penalty), std::numeric_limits<double>::max());
  double total = 0;
  for (std::size_t k = 0; k < ranks_.size(); ++k) {
    if (ranks_[k] > limit || query.refuses(allowed.sites[k])) continue;
    under_.push_back(k);
    const double share = query.x[allowed.sites[k]];
    if (share <= 0) continue;
    heap_.emplace_back(ranks_[k], share);
    std::ranges::push_heap(heap_);
    for (total += share; total - heap_.front().second >= whole_share; heap_.pop_back()) {
      total -= heap_.front().second;
      std::ranges::pop_heap(heap_);
    }
    if (total < whole_share) continue;
    limit = heap_.front().first;
    const double height = costs_.cost_of_rank(limit);
    if (height < steps_.back().cost) steps_.push_back({k, allowed.risks[k], height});
  }
  steps_.push_back({ranks_.size(), 1, 0});

  const auto area_over = [&](std::size_t step, double from, double cost) {
    double area = 0;
    for (; steps_[step].cost > cost; from = steps_[++step].risk) {
      area += (steps_[step + 1].risk - from) * (steps_[step].cost - cost);
    }
    return area;
  };
  cut.constant = area_over(0, 0, 0);
  cut.terms.clear();
  std::size_t step = 0;
  for (const std::size_t k : under_) {
    while (steps_[step + 1].position <= k) ++step;
    const double weight = area_over(step, allowed.risks[k], costs_.cost_of_rank(ranks_[k]));
    if (weight > 0) cut.terms.push_back({allowed.sites[k], weight});
  }
}

}  // namespace withstand::backup
