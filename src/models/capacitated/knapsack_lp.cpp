#include "models/capacitated/knapsack_lp.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/tolerances.hpp"
#include "withstand/costs.hpp"

namespace withstand::capacitated {
namespace {

constexpr int most_lines = 40;  ///< Intersected in the search for σ.

}  // namespace

double KnapsackLp::solve(std::span<const Item> items, double need, std::size_t fewest,
                         std::size_t most) {
  items_ = items;
  need_ = need;
  fewest_ = fewest;
  most_ = std::min(most, items.size());
  if (fewest_ > most_) return infinity;
  reduced_.resize(items.size());
  for (std::size_t k = 0; k < items.size(); ++k) reduced_[k] = -items[k].size;
  pick(ample_);
  if (ample_.shortfall > 0) return infinity;
  double bound = choose(0, short_);
  shares_.assign(short_.taken.begin(), short_.taken.end());
  if (short_.shortfall <= 0) return bound;

  for (int step = 0; step < most_lines; ++step) {
    const double dual =
        std::max((ample_.cost - short_.cost) / (short_.shortfall - ample_.shortfall), 0.0);
    const double ceiling = short_.cost + dual * short_.shortfall;
    bound = choose(dual, trial_);
    if (bound >= ceiling - tolerance::long_sum_rounding * (std::abs(trial_.cost) + dual * need))
      break;
    std::swap(trial_.shortfall > 0 ? short_ : ample_, trial_);
  }
  const double mix = short_.shortfall / (short_.shortfall - ample_.shortfall);
  for (std::size_t k = 0; k < items.size(); ++k)
    shares_[k] = (1 - mix) * short_.taken[k] + mix * ample_.taken[k];
  return bound;
}

double KnapsackLp::choose(double dual, Line& line) {
  for (std::size_t k = 0; k < items_.size(); ++k)
    reduced_[k] = items_[k].cost - dual * items_[k].size;
  pick(line);
  return line.cost + dual * line.shortfall;
}

/// Takes the items whose reduced cost is negative, as far as the count allows.
void KnapsackLp::pick(Line& line) {
  const std::size_t size = items_.size();
  line.taken.resize(size);
  std::size_t negative = 0;
  for (std::size_t k = 0; k < size; ++k)
    negative += line.taken[k] = static_cast<char>(reduced_[k] < 0);
  const std::size_t count = std::clamp(negative, fewest_, most_);
  if (count != negative) {
    ranked_.resize(size);
    for (std::uint32_t k = 0; k < size; ++k) ranked_[k] = {reduced_[k], k};
    const auto marginal =
        ranked_.begin() + static_cast<std::ptrdiff_t>(count > negative ? count - 1 : count);
    std::ranges::nth_element(ranked_, marginal);
    for (std::size_t k = 0; k < size; ++k)
      line.taken[ranked_[k].second] = static_cast<char>(k < count);
    for (double& reduced : reduced_) reduced -= marginal->first;
  }
  double cost = 0;
  double covered = 0;
  for (std::size_t k = 0; k < size; ++k) {
    cost += line.taken[k] * items_[k].cost;
    covered += line.taken[k] * items_[k].size;
  }
  line.cost = cost;
  line.shortfall = need_ - covered;
}

}  // namespace withstand::capacitated
