#include "models/kit/sites_by_cost.hpp"

#include <algorithm>

#include "models/kit/nearest_first.hpp"

namespace withstand {
namespace {

constexpr std::size_t fewest_by_sample = 200;  ///< From so many sites a sample says how far to go.
constexpr std::size_t sample_stride = 16;      ///< It has one site in so many.

/// About how many ranks can be had in the time of one cost.
std::size_t ranks_a_cost(const Problem& problem) {
  return problem.geometry == Geometry::sphere ? 24 : 8;
}

}  // namespace

SitesByCost::SitesByCost(const Problem& problem, std::span<const std::size_t> sites)
    : problem_(problem),
      sites_(sites),
      by_rank_(sites.size() * ranks_a_cost(problem) > problem.sites.size()),
      row_(by_rank_ ? problem.sites.size() : 0),
      keys_(sites.size()) {}

void SitesByCost::look_from(std::size_t customer, double limit) {
  if (by_rank_) problem_.costs.row_ranks(customer, row_);
  start(customer, limit, row_);
}

void SitesByCost::look_as(const SitesByCost& other) {
  if (!other.by_rank_) return look_from(other.customer_, other.limit_);
  start(other.customer_, other.limit_, other.row_);
}

void SitesByCost::start(std::size_t customer, double limit, std::span<const double> ranks) {
  customer_ = customer;
  limit_ = limit;
  sorted_key_ = sorted_up_to_ = -infinity;
  sorted_.clear();
  if (by_rank_) {
    for (std::size_t k = 0; k < keys_.size(); ++k) keys_[k] = ranks[sites_[k]];
  } else {
    for (std::size_t k = 0; k < keys_.size(); ++k) keys_[k] = problem_.costs(customer, sites_[k]);
  }
}

double SitesByCost::key_limit(double cost) const {
  return by_rank_ ? problem_.costs.rank_limit(cost) : cost;
}

double SitesByCost::cost_of_key(double key) const {
  return by_rank_ ? problem_.costs.cost_of_rank(key) : key;
}

/// A key that most likely encloses `count` sites, and a quarter more.
double SitesByCost::key_by_sample(std::size_t count) {
  least_keys_.clear();
  for (std::size_t k = 0; k < keys_.size(); k += sample_stride) least_keys_.push_back(keys_[k]);
  const std::ptrdiff_t position = (count + count / 4) / sample_stride;
  if (position >= std::ssize(least_keys_)) return infinity;
  std::ranges::nth_element(least_keys_, least_keys_.begin() + position);
  return least_keys_[position];
}

/// Fills found_, in the order of the sites.
void SitesByCost::collect(double above_key, double above_cost, double up_to) {
  found_.clear();
  up_to = std::min(up_to, limit_);
  const double most = key_limit(up_to);
  // No branch, as hundreds may count.
  positions_.resize(keys_.size());
  std::size_t count = 0;
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    positions_[count] = k;
    count +=
        static_cast<std::size_t>(keys_[k] <= most) & static_cast<std::size_t>(keys_[k] > above_key);
  }
  for (const std::size_t k : std::span(positions_).first(count)) {
    const double cost = cost_of_key(keys_[k]);
    if (cost > above_cost && cost <= up_to && cost < limit_)
      found_.emplace_back() = {sites_[k], cost};
  }
}

std::span<const Fallback> SitesByCost::cheapest(std::size_t count) {
  if (sorted_.size() >= count || all_sorted()) return sorted_;
  if (count >= fewest_by_sample && count < keys_.size()) sort_up_to(key_by_sample(count));
  if (sorted_.size() < count && !all_sorted())
    sort_up_to(value_enclosing(keys_, count, least_keys_));
  return sorted_;
}

void SitesByCost::sort_up_to(double key) {
  if (key <= sorted_key_) return;
  const double up_to = key < infinity ? cost_of_key(key) : infinity;
  collect(sorted_key_, sorted_up_to_, up_to);
  const auto in_order = [this](const Fallback& a, const Fallback& b) { return precedes(a, b); };
  bucket_sort(found_, &Fallback::unit_cost, in_order, sorted_, bucket_starts_);
  sorted_key_ = key;
  sorted_up_to_ = up_to;
}

std::span<const std::size_t> SitesByCost::unsorted(std::size_t most) {
  unsorted_.clear();
  if (all_sorted()) return unsorted_;
  // Costs rise with keys, so a key between two that count needs no cost.
  double lowest = infinity;
  double highest = -infinity;
  const double beyond = key_limit(limit_);
  for (std::size_t k = 0; k < keys_.size() && unsorted_.size() < most; ++k) {
    if (keys_[k] < lowest || keys_[k] > highest) {
      if (keys_[k] <= sorted_key_ || keys_[k] > beyond || cost_if_unsorted(k) == infinity) continue;
      lowest = std::min(lowest, keys_[k]);
      highest = std::max(highest, keys_[k]);
    }
    unsorted_.push_back(sites_[k]);
  }
  return unsorted_;
}

double SitesByCost::cost_if_unsorted(std::size_t position) const {
  const double cost = cost_of_key(keys_[position]);
  return cost > sorted_up_to_ && cost < limit_ ? cost : infinity;
}

std::span<const Fallback> SitesByCost::within(double cost) {
  collect(-infinity, -infinity, cost);
  return found_;
}

}  // namespace withstand
