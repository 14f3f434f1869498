#include "models/capacitated/cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/tolerances.hpp"
#include "withstand/costs.hpp"

namespace withstand::capacitated {
namespace {

constexpr int most_lines = 40;
constexpr std::size_t largest_core = 64;
constexpr std::size_t most_partials = 200;
/// In the first few steps, items too dear to flip are thrown out.
constexpr std::size_t sifting_steps = 3;

}  // namespace

double Cover::solve(std::span<const Item> items, double need, std::size_t fewest,
                    std::size_t most) {
  items_ = items;
  need_ = need;
  fewest_ = fewest;
  most_ = std::min(most, items.size());
  excess_ = 0;
  if (fewest_ > most_) return infinity;
  reduced_.resize(items.size());
  for (std::size_t k = 0; k < items.size(); ++k) reduced_[k] = -items[k].size;
  pick(ample_);
  if (ample_.shortfall > 0) return infinity;
  double bound = choose(0, short_);
  shares_.assign(short_.taken.begin(), short_.taken.end());
  if (short_.shortfall <= 0) return bound;

  double dual = 0;
  for (int step = 0; step < most_lines; ++step) {
    dual = std::max((ample_.cost - short_.cost) / (short_.shortfall - ample_.shortfall), 0.0);
    const double ceiling = short_.cost + dual * short_.shortfall;
    bound = choose(dual, trial_);
    if (bound >= ceiling - tolerance::long_sum_rounding * (std::abs(trial_.cost) + dual * need))
      break;
    std::swap(trial_.shortfall > 0 ? short_ : ample_, trial_);
  }
  const double mix = short_.shortfall / (short_.shortfall - ample_.shortfall);
  for (std::size_t k = 0; k < items.size(); ++k)
    shares_[k] = (1 - mix) * short_.taken[k] + mix * ample_.taken[k];
  if (!count_binds_) expand_core(dual);
  return bound + excess_;
}

double Cover::choose(double dual, Line& line) {
  for (std::size_t k = 0; k < items_.size(); ++k)
    reduced_[k] = items_[k].cost - dual * items_[k].size;
  pick(line);
  return line.cost + dual * line.shortfall;
}

/// Takes the items whose reduced cost is negative, as far as the count allows.
void Cover::pick(Line& line) {
  const std::size_t size = items_.size();
  line.taken.resize(size);
  std::size_t negative = 0;
  for (std::size_t k = 0; k < size; ++k)
    negative += line.taken[k] = static_cast<char>(reduced_[k] < 0);
  const std::size_t count = std::clamp(negative, fewest_, most_);
  count_binds_ = count != negative;
  if (count_binds_) {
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

void Cover::expand_core(double dual) {
  double surplus = -need_;
  ranked_.clear();
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    surplus += reduced_[k] < 0 ? items_[k].size : 0;
    ranked_.emplace_back(std::abs(reduced_[k]), k);
  }
  Best best{surplus >= 0 ? dual * surplus : infinity};
  partials_.assign(1, {surplus});
  std::size_t core = 0;
  auto end = ranked_.end();
  double next = infinity;
  for (;; ++core) {
    const auto first = ranked_.begin() + static_cast<std::ptrdiff_t>(core);
    if (core < sifting_steps)
      end = std::remove_if(first, end, [&](const auto& item) { return item.first >= best.excess; });
    next = infinity;
    if (first == end) break;
    std::iter_swap(first, std::min_element(first, end));
    next = first->first;
    if (next >= best.excess || core == largest_core || partials_.size() > most_partials) break;
    add_to_core(core, dual, best);
  }
  if (best.excess == infinity) return;
  excess_ = std::min(best.excess, next);
  for (std::size_t k = 0; k < items_.size(); ++k) shares_[k] = reduced_[k] < 0 ? 1 : 0;
  for (std::size_t k = 0; k < core; ++k) {
    if ((best.flips >> k & 1U) != 0) shares_[ranked_[k].second] = 1 - shares_[ranked_[k].second];
  }
}

// From the largest surplus down. One that is no cheaper than a larger one is dominated.
void Cover::add_to_core(std::size_t place, double dual, Best& best) {
  const auto [rise, item] = ranked_[place];
  const double change = reduced_[item] < 0 ? -items_[item].size : items_[item].size;
  const std::size_t count = partials_.size();
  merged_.clear();
  double cheapest = infinity;
  for (std::size_t kept = 0, flipped = 0; kept < count || flipped < count;) {
    const bool flip = kept == count || (flipped < count && partials_[flipped].surplus + change >
                                                               partials_[kept].surplus);
    Partial partial = partials_[flip ? flipped++ : kept++];
    if (flip)
      partial = {partial.surplus + change, partial.excess + rise,
                 partial.flips | std::uint64_t{1} << place};
    const double cost = partial.excess + dual * partial.surplus;
    if (cost >= cheapest) continue;
    cheapest = cost;
    if (partial.surplus >= 0 && cost < best.excess) best = {cost, partial.flips};
    if (partial.excess + rise < best.excess) merged_.push_back(partial);
  }
  partials_.swap(merged_);
}

double Cover::reduced_cost(std::size_t item) const {
  return std::copysign(std::max(std::abs(reduced_[item]) - excess_, 0.0), reduced_[item]);
}

}  // namespace withstand::capacitated
